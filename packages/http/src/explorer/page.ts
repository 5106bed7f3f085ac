import { icon, script, style, version } from '@apcore/explorer/assets';
import { HttpError } from '../exchange/http-error.js';
import type { Exchange } from '../exchange/types.js';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

const PROTECTIONS = {
  'content-security-policy': POLICY,
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'referrer-policy': 'same-origin',
};

const FILES = new Map([
  ['/script.js', { body: script, type: 'text/javascript' }],
  ['/style.css', { body: style, type: 'text/css' }],
  ['/icon.svg', { body: icon, type: 'image/svg+xml' }],
]);

/** Links are relative, so the page works behind a proxy that nobody told us about. */
function html(folder: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>apcore Explorer</title>
<link rel="icon" href="${folder}icon.svg">
<link rel="stylesheet" href="${folder}style.css?v=${version}">
<script type="module" src="${folder}script.js?v=${version}"></script>
</head>
<body><noscript>The Explorer needs JavaScript.</noscript></body>
</html>
`;
}

export function servePage(exchange: Exchange, root: string): void {
  const name = exchange.path.slice(root.length);
  const folder = name === '' ? `.${root.slice(root.lastIndexOf('/'))}/` : '';
  const file = name.length <= 1 ? { body: html(folder), type: 'text/html' } : FILES.get(name);
  if (!file) throw new HttpError(404, 'not_found', 'The Explorer has no such file.');
  exchange.send(200, file.body, {
    ...PROTECTIONS,
    'content-type': `${file.type}; charset=utf-8`,
    'cache-control': exchange.query.get('v') === version ? 'max-age=31536000, immutable' : 'no-cache',
  });
}
