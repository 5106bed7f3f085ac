import type { ComponentChildren } from 'preact';
import { Code } from './scrolling.js';

const BULLET = /^\s*[-*] /;

/** Sets `code` spans apart. All else, HTML and links included, stays text. */
export function inline(text: string): ComponentChildren {
  return text.split(/`([^`\n]+)`/).map((part, index) => (index % 2 ? <code>{part}</code> : part));
}

function block(text: string): ComponentChildren {
  const heading = /^#{1,6} (.*)\n?/.exec(text);
  if (heading) return [<h3 key="heading">{heading[1]}</h3>, block(text.slice(heading[0].length))];
  const lines = text.split('\n');
  if (!lines.every((line) => BULLET.test(line))) return text && <p>{inline(text)}</p>;
  return (
    <ul>
      {lines.map((line) => (
        <li key={line}>{inline(line.replace(BULLET, ''))}</li>
      ))}
    </ul>
  );
}

/** Lays documentation out in paragraphs, headings, lists and code blocks. */
export function Prose({ text }: { text: string }) {
  const sections = text.replaceAll('\r\n', '\n').split(/^```.*\n?/m);
  const paragraphs = (section: string) => section.split(/\n{2,}/).map((part) => block(part.trim()));
  return (
    <div class="prose">
      {sections.map((section, index) => (index % 2 ? <Code>{section.trimEnd()}</Code> : paragraphs(section)))}
    </div>
  );
}
