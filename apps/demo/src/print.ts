import { styleText } from 'node:util';

const styled = (style: Parameters<typeof styleText>[0], text: string): string =>
  process.stdout.isTTY && !process.env.NO_COLOR ? styleText(style, text) : text;

export function heading(text: string): void {
  console.log(`\n${styled('bold', text)}`);
}

export function prompt(text: string): void {
  console.log(`  ${styled('cyan', text)}`);
}

export function reply(text: string): void {
  console.log(text.trimEnd().replace(/^/gm, '    '));
}
