import { type ListTasksRequest, type ListTasksResponse, TaskState, taskStateToJSON } from '@a2a-js/sdk';
import { RequestMalformedError } from '@a2a-js/sdk/errors';
import { checkedHistoryLength, checkedId } from '../calls/message.js';
import type { Tasks } from './tasks.js';
import { STATES, taskOf } from './views.js';

function stateLabel(status: TaskState): string | undefined {
  if (status === TaskState.TASK_STATE_UNSPECIFIED) return undefined;
  if (status === TaskState.UNRECOGNIZED)
    throw new RequestMalformedError('status must be a state such as TASK_STATE_WORKING.');
  // A state that this agent never uses matches no task.
  return Object.entries(STATES).find(([, value]) => value === status)?.[0] ?? taskStateToJSON(status);
}

/** One page of a caller's tasks, the latest change first. */
export async function listTasks(
  tasks: Tasks,
  owner: string | null,
  request: ListTasksRequest,
): Promise<ListTasksResponse> {
  const { pageSize = 50, statusTimestampAfter: after, includeArtifacts } = request;
  if (!Number.isInteger(pageSize) || pageSize < 1 || pageSize > 100)
    throw new RequestMalformedError('pageSize must be a whole number from 1 to 100.');
  const updatedSince = after ? Date.parse(after) : undefined;
  if (Number.isNaN(updatedSince)) throw new RequestMalformedError('statusTimestampAfter must be an ISO 8601 time.');
  const historyLength = checkedHistoryLength(request.historyLength);
  const { records, cursor, total } = await tasks.list({
    owner,
    group: checkedId(request.contextId, 'contextId') || undefined,
    state: stateLabel(request.status),
    updatedSince,
    limit: pageSize,
    cursor: request.pageToken || undefined,
  });
  const shown = records.map((record) =>
    taskOf(includeArtifacts ? record : { ...record, output: undefined }, historyLength),
  );
  return { tasks: shown, nextPageToken: cursor ?? '', pageSize, totalSize: total };
}
