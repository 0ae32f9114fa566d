/** Client to server, with `ThemeParams`, when the server has started and when the theme has changed. */
export const THEME_NOTIFICATION = 'blox/theme';

export interface ThemeParams {
  readonly isLight: boolean;
}
