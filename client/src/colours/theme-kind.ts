import * as vscode from 'vscode';
import { State } from 'vscode-languageclient/node';
import { THEME_NOTIFICATION, type ThemeParams } from '#engine/protocol/colours';
import type { Feature } from '../feature';

const LIGHT_KINDS = [vscode.ColorThemeKind.Light, vscode.ColorThemeKind.HighContrastLight];

/** Tells the server whether the theme is light or dark, so that its tokens ask for the colours that suit it. */
export const themeKind: Feature = ({ server: { client } }) => {
  const tell = (): void => {
    const params: ThemeParams = { isLight: LIGHT_KINDS.includes(vscode.window.activeColorTheme.kind) };
    // A server that has died is told when it runs again.
    if (client.isRunning()) client.sendNotification(THEME_NOTIFICATION, params).catch(() => undefined);
  };
  return [
    vscode.window.onDidChangeActiveColorTheme(tell),
    client.onDidChangeState(({ newState }) => newState === State.Running && tell()),
  ];
};
