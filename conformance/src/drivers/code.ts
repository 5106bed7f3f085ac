import { Context, ModuleError } from '@apcore/core';
import { type Driver, loadProject, type WireError } from '../driver.js';

export const code: Driver = async (dir) => {
  const app = await loadProject(dir);
  return {
    async call(moduleId, inputs, identity) {
      try {
        const output = await app.call(moduleId, inputs, Context.create(identity));
        return { output, raw: output };
      } catch (error) {
        if (!(error instanceof ModuleError)) throw error;
        return { error: error.toJSON() as WireError, raw: error };
      }
    },
    list: async (identity) => app.executor.callable(Context.create(identity)).map(({ moduleId }) => moduleId),
    close: () => app.close(),
  };
};
