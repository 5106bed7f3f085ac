export { AIEnhancer, type AIEnhancerOptions, type Enhancer } from './enhancer.js';
export { type OpenAICompatibleOptions, OpenAICompatibleProvider } from './openai-compatible.js';
export {
  type ChatMessage,
  type GenerationOptions,
  getModelProvider,
  type ModelFailure,
  type ModelProvider,
  ModelProviderError,
} from './provider.js';
