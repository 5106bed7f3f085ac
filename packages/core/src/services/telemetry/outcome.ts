import type { CallEnd, PipelineContext } from '../../model/pipeline.js';

/** The ID to count a call under. Callers choose unknown IDs freely, so those share one name. */
export function countedId(call: PipelineContext): string {
  return call.descriptor ? call.moduleId : '_unknown';
}

/** Whether a call is over. A suspended one comes back with the caller's answer, and is counted then. */
export function isOver(end: CallEnd): boolean {
  return end.outcome !== 'suspended';
}

/** Whether the outcome says anything about the module. A refused, invalid or cancelled call is the caller's doing. */
export function reflectsOnModule(call: PipelineContext, end: CallEnd): boolean {
  return (
    call.descriptor !== null &&
    (end.outcome === 'success' || (end.outcome === 'error' && end.error?.code !== 'MODULE_DISABLED'))
  );
}
