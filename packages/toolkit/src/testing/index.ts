export { type ContractOptions, type ContractTest, contractTests } from './contract-tests.js';
export { type MockAnswer, type MockCall, type MockContract, type MockModule, mockModule } from './mock-module.js';
export { createTestContext, type Recorded, type TestContext, type TestContextOptions } from './test-context.js';
