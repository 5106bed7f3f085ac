// biome-ignore-all lint/a11y/noNoninteractiveTabindex: the keyboard can scroll only what it can focus
import type { ComponentChildren } from 'preact';

/** A table that scrolls sideways on a narrow screen. */
export function Table({ children }: { children: ComponentChildren }) {
  return (
    <div class="table" tabIndex={0}>
      <table>{children}</table>
    </div>
  );
}

/** Preformatted text that scrolls when it is long. */
export function Code({ children }: { children: ComponentChildren }) {
  return (
    <pre class="code" tabIndex={0}>
      {children}
    </pre>
  );
}
