import Slugger from 'github-slugger';
import markdownIt, { type Token } from 'markdown-it';
import { type BundledLanguage, bundledLanguages, createHighlighter } from 'shiki';
import { escapeHtml, type Page, type Section } from './page.js';

const THEMES = { light: 'github-light-default', dark: 'github-dark-default' };
const markdown = markdownIt({ html: true });
let highlighter: ReturnType<typeof createHighlighter> | undefined;

markdown.renderer.rules.table_open = () => '<div class="table" tabindex="0"><table>';
markdown.renderer.rules.table_close = () => '</table></div>';

export function parseMarkdown(text: string): Token[] {
  return markdown.parse(text.replace(/^\uFEFF/, ''), {});
}

/** The words of some inline tokens, without their markup. */
export function plainText(tokens: Token[] | null | undefined): string {
  return (tokens ?? [])
    .map(({ type, content }) => (type === 'text' || type === 'code_inline' ? content : type === 'softbreak' ? ' ' : ''))
    .join('');
}

export const languageOf = (fence: Token): string => fence.info.trim().split(/\s/)[0] ?? '';

async function highlight(fence: Token): Promise<string> {
  highlighter ??= createHighlighter({ themes: Object.values(THEMES), langs: [] });
  const shiki = await highlighter;
  const lang = languageOf(fence) in bundledLanguages ? (languageOf(fence) as BundledLanguage) : 'text';
  if (!shiki.getLoadedLanguages().includes(lang)) await shiki.loadLanguage(lang);
  // `// run` marks a snippet for the tests, and says nothing to a reader.
  const code = fence.content.replace(/^\/\/ run\n/, '').trimEnd();
  const html = shiki.codeToHtml(code, {
    lang,
    themes: THEMES,
    defaultColor: 'light-dark()',
    colorsRendering: 'none',
    rootStyle: false,
  });
  return `<div class="code">${html}</div>\n`;
}

/** Renders a page. Headings get the anchors that GitHub gives them, so one link works in both places. */
export async function renderPage(source: string, text: string): Promise<Page> {
  const tokens = parseMarkdown(text);
  const slugger = new Slugger();
  const sections: Section[] = [];
  for (const [index, token] of tokens.entries()) {
    const section = sections.at(-1);
    const previous = tokens[index - 1];
    if (token.type === 'inline' && previous?.type === 'heading_open') {
      const title = plainText(token.children);
      const id = slugger.slug(title);
      const level = Number(previous.tag.slice(1));
      sections.push({ id, level, title, text: '' });
      previous.attrSet('id', id);
      const anchor = `<a class="anchor" href="#${id}" aria-label="Link to ${escapeHtml(title)}"></a>`;
      if (level > 1) token.children?.push(...(markdown.parseInline(anchor, {})[0]?.children ?? []));
    } else if (token.type === 'inline' && section) {
      section.text += `${plainText(token.children)} `;
    } else if (token.type === 'fence') {
      if (section) section.text += `${token.content.replace(/^\/\/ run\n/, '').replace(/\s+/g, ' ')} `;
      token.content = await highlight(token);
      token.type = 'html_block';
    }
  }
  const html = markdown.renderer.render(tokens, markdown.options, {});
  return { source, title: sections[0]?.title ?? source, html, sections };
}
