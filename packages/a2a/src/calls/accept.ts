import { randomUUID } from 'node:crypto';
import { RequestMalformedError, UnsupportedOperationError } from '@a2a-js/sdk/errors';
import { TraceContext } from '@apcore/core';
import { callerContext, type RemoteCaller, tenantOwnerKey } from '@apcore/core/kit';
import type { Agent } from '../agent.js';
import { takes } from '../files/media-types.js';
import { withWebhook } from '../push/webhooks.js';
import { FORMAT, isFinal, type Move, moved, type TaskRecord, type Webhook } from '../tasks/record.js';
import type { Stored } from '../tasks/tasks.js';
import type { Incoming } from './message.js';
import { planFor } from './plan.js';
import { LEASE_MS, type Run } from './run.js';

/** A message with all that came with it. `newId` names the task if the message starts one. */
export interface Delivery {
  caller: RemoteCaller;
  message: Incoming;
  webhook: Webhook | undefined;
  newId: string;
  /** The caller hears nothing until the run is over. */
  blocking?: boolean;
}

/** Starts or resumes the task of a message. There is no `run` if the message needed no module. */
export async function accept(
  agent: Agent,
  { caller, message, webhook, newId, blocking }: Delivery,
): Promise<{ stored: Stored; run?: Run }> {
  const { tasks, runs } = agent;
  const owner = tenantOwnerKey(agent.executor, caller.identity);
  const earlier = message.taskId === '' ? undefined : await tasks.of(owner, message.taskId);
  if (earlier) checkReply(earlier.record, message);
  const context = callerContext('a2a', caller, { metadata: message.metadata });
  const plan = planFor(agent, context, message, earlier?.record);
  const traceparent = context.traceParent ? TraceContext.inject(context).traceparent : undefined;

  const { modes } = message;
  const as_text = modes && !takes(modes, 'application/json') && takes(modes, 'text/plain');

  const save = async (move: Move): Promise<Stored> => {
    const next = (record: TaskRecord): TaskRecord => {
      const answered = moved(modes ? { ...record, modes, as_text } : record, { ...move, traceparent }, plan.turn);
      return webhook ? withWebhook(answered, webhook) : answered;
    };
    if (!earlier) {
      const record = next(blank(newId, message.contextId));
      // Nobody knows of this task yet, so a quick one is stored once, at its end. A slow one is when it is first tended.
      return blocking && !webhook && move.state === 'working'
        ? { record, owner, version: 0 }
        : tasks.create(record, owner);
    }
    return tasks.update(earlier, (record) => {
      // Of two replies at once, on any replicas, one resumes the task.
      if (record.step !== earlier.record.step)
        throw new UnsupportedOperationError('Another message reached the task first.');
      return next(record);
    });
  };

  if ('move' in plan) return { stored: await save(plan.move) };
  const claim = () =>
    save({ state: 'working', skill_id: plan.work.descriptor.moduleId, lease_until: Date.now() + LEASE_MS });
  return runs.start(caller.identity, claim, plan.work, (run) =>
    callerContext('a2a', caller, {
      metadata: message.metadata,
      cancelToken: run.cancelToken,
      channel: { progress: run.progress.bind(run), header: (name) => caller.headers?.[name]?.toString() },
    }),
  );
}

function blank(id: string, contextId: string): TaskRecord {
  const context_id = contextId || randomUUID();
  return { format: FORMAT, id, context_id, state: 'working', step: 0, timestamp: '', history: [], webhooks: [] };
}

function checkReply(record: TaskRecord, { contextId, skillId }: Incoming): void {
  if (contextId !== '' && contextId !== record.context_id)
    throw new RequestMalformedError('message.contextId is not the context of this task.');
  if (isFinal(record))
    throw new UnsupportedOperationError(`The task is ${record.state}. Leave out taskId to start another.`);
  if (record.state === 'working') throw new UnsupportedOperationError('The task is working and needs no input.');
  if (skillId !== undefined && record.skill_id !== undefined && skillId !== record.skill_id)
    throw new RequestMalformedError(`This task is for the skill ${record.skill_id}. Leave out taskId to use another.`);
}
