import type { APCore } from '@apcore/core';

/** Offers a model to later plugins, if `SHOP_MODEL_URL` names an OpenAI-compatible endpoint. */
export async function register(app: APCore): Promise<void> {
  const { SHOP_MODEL_URL: endpoint, SHOP_MODEL_KEY: apiKey } = process.env;
  if (!endpoint) return;
  const { OpenAICompatibleProvider } = await import('@apcore/toolkit');
  app.providers.register('model', new OpenAICompatibleProvider({ endpoint, apiKey }));
}
