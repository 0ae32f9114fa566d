import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

/** The view's page. No text from a file is ever part of it: the script adds that as text nodes. */
export function comparePage(webview: vscode.Webview, bundles: vscode.Uri): string {
  const nonce = randomBytes(16).toString('base64');
  const link = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(bundles, name)).toString();
  const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${link('compare-view.css')}">
    <title>Compare</title>
  </head>
  <body>
    <script nonce="${nonce}" src="${link('compare-view.js')}"></script>
  </body>
</html>`;
}
