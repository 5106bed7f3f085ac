import type { Change } from '../../wire.js';
import { diff } from './diff.js';
import { jsonText } from './json-view.js';
import { visible } from './visible.js';

const TAGS = { same: 'span', removed: 'del', added: 'ins' } as const;

function Diff({ change }: { change: Change }) {
  const lines = diff(change.before, change.after).map(({ kind, key, value }) => {
    const Tag = TAGS[kind];
    const name = key === undefined ? '' : `${jsonText(key).slice(1, -1)}: `;
    return <Tag key={`${kind} ${key}`}>{name + jsonText(value)}</Tag>;
  });
  return lines.length > 0 ? <div class="diff">{lines}</div> : null;
}

export function Changes({ changes }: { changes: readonly Change[] }) {
  return (
    <ul class="changes" aria-label="Predicted changes">
      {changes.map((change, index) => (
        <li key={index}>
          <div class="change-head">
            <span class="badge info">{visible(change.action)}</span>
            <code>{visible(change.target)}</code>
          </div>
          <p>{visible(change.summary)}</p>
          <Diff change={change} />
        </li>
      ))}
    </ul>
  );
}
