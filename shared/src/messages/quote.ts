/** Users' text in a message: on one line, of bounded length, and with no control character left in it. */
export function quote(text: string): string {
  if (text.length <= 60 && /^[ !#-[\]-~]*$/.test(text)) return `"${text}"`;
  const quoted = JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text);
  return quoted.replace(/[\u007f-\u009f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
