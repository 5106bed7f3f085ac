import type { Context } from '@apcore/core';
import { bindingFactory } from '@apcore/core/kit';
import { asRecord } from '../json/records.js';
import { signInSettings } from '../sign-in/settings.js';
import type { UpstreamServer } from './client/upstream-server.js';
import { readServerSettings, readToolSettings } from './settings.js';

/** The target of a binding that calls a tool of an MCP server. Nothing is started or loaded before the first call. */
export const mcp = bindingFactory((entry, { projectDir, config }) => {
  const { mcp_server, mcp_tool } = asRecord(entry.metadata);
  const settings = readServerSettings(mcp_server, `${entry.module_id}: metadata.mcp_server`);
  const tool = readToolSettings(mcp_tool, `${entry.module_id}: metadata.mcp_tool`);
  signInSettings(config, settings.name);
  let server: Promise<UpstreamServer> | undefined;
  const acquire = async ({ executor }: Context) =>
    (await import('./client/upstream-server.js')).UpstreamServer.acquire(settings, projectDir, executor);

  return {
    // The server fills in its own defaults.
    fillDefaults: false,

    async execute(inputs, context) {
      server ??= acquire(context);
      return (await server).call(tool, inputs, context);
    },

    async onUnload() {
      const held = server;
      server = undefined;
      await (await held)?.release();
    },
  };
});
