import type { AgentToolsOptions } from '@apcore/agents/ai-sdk';
import { type APCore, Context, type JsonObject, type ValidationIssue } from '@apcore/core';
import { type Answer, type Driver, loadProject } from '../driver.js';

/** An agent framework with a scripted model. */
export interface Framework {
  names(app: APCore, options: AgentToolsOptions): string[];
  /** Has the model call one tool, says yes if the run pauses, and gives the text that the model gets back. */
  call(app: APCore, options: AgentToolsOptions, name: string, args: JsonObject): Promise<string>;
}

/**
 * An output is JSON, and an error is a message, its validation issues, a blank line and JSON. The model reads issues as
 * prose while the fixtures compare keywords, so the answer has those of the executor's `issues` that the text states.
 */
function answerOf(raw: string, issues: ValidationIssue[] = []): Answer {
  if (raw.startsWith('{')) return { output: JSON.parse(raw), raw };
  const { code, approval_id } = JSON.parse(raw.slice(raw.lastIndexOf('\n\n')));
  const errors = issues.filter(({ path, message }) => raw.includes(path) && raw.includes(message));
  return { error: { code, details: { approval_id, errors } }, raw };
}

export const agents =
  (framework: Framework): Driver =>
  async (dir) => {
    const app = await loadProject(dir);
    // The fixtures decide in the store, so the yes that ends a pause must count for nothing.
    app.config.set('approval.ask_caller', false);
    let issues: ValidationIssue[] | undefined;
    app.executor.observe({
      end(_, { error }) {
        issues = error?.details.errors as ValidationIssue[] | undefined;
      },
    });
    return {
      async call(moduleId, inputs, identity) {
        const context = Context.create(identity);
        const name = moduleId.replaceAll('.', '-');
        // A framework refuses a tool that is not in its list. Search mode lets the model name any.
        const text = framework.names(app, { context }).includes(name)
          ? await framework.call(app, { context }, name, inputs)
          : await framework.call(app, { context, search: true }, 'call_tool', { name, arguments: inputs });
        return answerOf(text, issues);
      },
      list: async (identity) =>
        framework.names(app, { context: Context.create(identity) }).map((name) => name.replaceAll('-', '.')),
      close: () => app.close(),
    };
  };
