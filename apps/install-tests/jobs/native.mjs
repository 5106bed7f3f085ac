import assert from 'node:assert/strict';

export default async function native(load) {
  const { loadEngine } = await load('@apcore/native');
  try {
    const schema = loadEngine().compileSchema({ type: 'string', pattern: '^a+$' });
    assert.deepEqual([schema.isValid('aa'), schema.isValid('b')], [true, false]);
    return 'native';
  } catch (error) {
    assert.match(error.message, /no addon is built or installed/);
    return 'js';
  }
}
