import type { Change } from '../../wire.js';
import { jsonText } from './json-view.js';

export function Changes({ changes }: { changes: readonly Change[] }) {
  return (
    <ul class="changes" aria-label="Predicted changes">
      {changes.map((change, index) => (
        <li key={index}>
          <div class="change-head">
            <span class="badge info">{change.action}</span>
            <code>{change.target}</code>
          </div>
          <p>{change.summary}</p>
          {change.before !== undefined && <del>{jsonText(change.before)}</del>}
          {change.after !== undefined && <ins>{jsonText(change.after)}</ins>}
        </li>
      ))}
    </ul>
  );
}
