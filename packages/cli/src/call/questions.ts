import type { ApprovalRequest, ApprovalResult, ElicitResult, JsonObject } from '@apcore/core';
import { approvalText, messageOf, setOwn } from '@apcore/core/kit';
import type { Session } from '../session/session.js';
import { ask, canAsk, isYes } from '../terminal/prompt.js';
import { safe, safeLine } from '../terminal/text.js';
import { choiceText, isSwitch } from './fields.js';
import { Shape } from './shape.js';
import { readValues } from './values.js';

/** Shows a call and asks for a yes. Undefined if there is no terminal, so that the call is held. */
export async function askApproval(
  session: Session,
  request: ApprovalRequest,
  seconds: number,
): Promise<ApprovalResult | undefined> {
  if (!canAsk()) return undefined;
  const { moduleId, context, annotations } = request;
  const heading = `${moduleId} needs approval${annotations.destructive ? ', and is destructive' : ''}.`;
  const question = `${heading}\n${approvalText(request).replace(/^/gm, '  ')}\nApprove? [y/N] `;
  const answer = await ask(question, { timeoutMs: seconds * 1000, signal: session.signal });
  if (answer === undefined) return { status: 'timeout' };
  return isYes(answer)
    ? { status: 'approved', approvedBy: context.identity?.id }
    : { status: 'rejected', reason: 'declined at the prompt' };
}

/** Puts a module's question to the person, one field at a time. Null if there is no terminal. */
export async function askForm(
  session: Session,
  message: string,
  schema: JsonObject = {},
): Promise<ElicitResult | null> {
  if (!canAsk()) return null;
  const { signal } = session;
  const form = new Shape(schema);
  if (form.names.length === 0) {
    const answer = await ask(`${safe(message)} [y/N] `, { signal });
    return isYes(answer) ? { action: 'accept', content: {} } : { action: answer === null ? 'cancel' : 'decline' };
  }
  session.note(message);
  const content: JsonObject = {};
  for (const name of form.names) {
    const shape = form.property(name);
    const options = isSwitch(shape) ? 'y/n' : shape.isOpen ? '' : shape.choices.map(choiceText).join('/');
    const preset = shape.default === undefined ? '' : ` [${choiceText(shape.default)}]`;
    const question = safeLine(`  ${shape.description ?? name}${options && ` (${options})`}${preset}: `);
    while (!Object.hasOwn(content, name)) {
      const answer = await ask(question, { signal, secret: shape.sensitive });
      if (answer == null) return { action: 'cancel' };
      if (answer === '' && shape.default === undefined && !form.required.has(name)) break;
      try {
        const given = isSwitch(shape) && /^(y|yes|n|no)$/i.test(answer) ? isYes(answer) : answer;
        if (answer !== '') setOwn(content, name, readValues([given], shape, name));
        else if (shape.default !== undefined) setOwn(content, name, shape.default);
      } catch (error) {
        session.note(`  ${messageOf(error)}`);
      }
    }
  }
  return { action: 'accept', content };
}
