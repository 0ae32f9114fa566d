import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

/** No text from a file is ever part of the page. The one policy for markup is in `grid-element.ts`. */
export function tablePage(webview: vscode.Webview, bundles: vscode.Uri): string {
  const nonce = randomBytes(16).toString('base64');
  const [styles, script] = ['css', 'js'].map((kind) =>
    webview.asWebviewUri(vscode.Uri.joinPath(bundles, `table-view.${kind}`)).toString(),
  );
  const policy = [
    "default-src 'none'",
    `style-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
    'trusted-types default',
  ];
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <link rel="stylesheet" href="${styles}">
    <title>Table</title>
  </head>
  <body><script nonce="${nonce}" src="${script}"></script></body>
</html>`;
}
