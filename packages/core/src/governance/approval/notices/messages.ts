import type { HttpRequest } from '../../../base/http/types.js';
import { digest } from '../../../base/values/digest.js';
import { stringifyJson } from '../../../base/values/json.js';
import type { HeldCall } from '../../../model/approval/types.js';
import { callerName } from '../../../model/context/identity.js';
import { abridged, argumentLines, changeLines, cutText, summaryOf, visibleText } from '../display.js';
import { heldCallToJSON } from '../wire.js';
import type { Address } from './receivers.js';

/** Slack refuses a section of more than 3,000 characters. */
const MAX_SECTION = 2_900;
const MAX_SLACK_ARGUMENTS = 1_500;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

const slackEscaped = (text: string): string => text.replace(/[&<>]/g, (character) => ENTITIES[character] as string);

/** Slack finds no mention, link or markup in plain text. Lines that do not fit in one section start another. */
function plainSections(lines: readonly string[]): object[] {
  const texts: string[] = [];
  for (const line of lines.map((each) => cutText(slackEscaped(each), MAX_SECTION))) {
    const last = texts.at(-1);
    if (last !== undefined && last.length + line.length < MAX_SECTION) texts[texts.length - 1] = `${last}\n${line}`;
    else texts.push(line);
  }
  return texts.map((text) => ({ type: 'section', text: { type: 'plain_text', text, emoji: false } }));
}

function slackMessage(held: HeldCall, link: string): object {
  const { status, requester, tenant, surface, expires_at } = heldCallToJSON(held);
  const state = status === 'pending' ? 'needs approval' : `was held for approval, and is already ${status}`;
  const who = `${requester ? callerName(requester) : 'An anonymous caller'}${tenant == null ? '' : ` of ${tenant}`}`;
  const about = [
    `${held.moduleId} ${state}.`,
    `Asked by: ${cutText(who, 200)}, over ${surface}`,
    `Why: ${cutText(held.reason, 1_000)}`,
    `Expires: ${expires_at}`,
    `ID: ${held.id}`,
  ];
  const inputs = argumentLines(abridged(held.arguments, MAX_SLACK_ARGUMENTS));
  const changes = summaryOf(held).preview.flatMap(changeLines);
  const review = `<${slackEscaped(link)}|Review it in the Explorer>`;
  return {
    // This fallback is read as markup, so it has nothing that the caller wrote.
    text: `\`${held.moduleId}\` ${state}. ${review}`,
    blocks: [
      ...plainSections(about.map(visibleText)),
      ...plainSections(inputs.length > 0 ? ['Inputs:', ...inputs.map((line) => `  ${line}`)] : []),
      ...plainSections(changes.length > 0 ? ['It would:', ...changes.map((line) => `  ${line}`)] : []),
      { type: 'section', text: { type: 'mrkdwn', text: review, verbatim: true } },
    ],
    unfurl_links: false,
    unfurl_media: false,
  };
}

function webhookMessage(held: HeldCall, link: string): object {
  const { id, ...call } = heldCallToJSON(summaryOf(held));
  return {
    type: 'apcore.approval.requested',
    timestamp: call.created_at,
    data: { approval_id: id, ...call, url: link },
  };
}

/** The headers of Standard Webhooks. The ID is the same in every attempt, so that a receiver can drop repeats. */
function signature(held: HeldCall, body: string, secret: Buffer): Record<string, string> {
  const id = `msg_${digest([held.id, held.createdAt]).slice(0, 32)}`;
  const timestamp = String(Math.floor(Date.now() / 1000));
  const hmac = process.getBuiltinModule('node:crypto').createHmac('sha256', secret);
  const signed = hmac.update(`${id}.${timestamp}.${body}`).digest('base64');
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${signed}` };
}

/** The request that tells one receiver of a held call. */
export function noticeRequest(held: HeldCall, address: Address, explorerUrl: string): HttpRequest {
  const link = `${explorerUrl}#/approvals/${encodeURIComponent(held.id)}`;
  const body = stringifyJson(address.type === 'slack' ? slackMessage(held, link) : webhookMessage(held, link));
  const signed = address.type === 'webhook' && signature(held, body, address.secret);
  return { method: 'POST', url: address.url, headers: { 'content-type': 'application/json', ...signed }, body };
}
