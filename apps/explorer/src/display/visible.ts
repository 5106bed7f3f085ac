/** What a person cannot see, or what reorders what they see. Line breaks and the selector of an emoji are left alone. */
const INVISIBLE = /(?!\n|\ufe0f)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;

const spell = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Spells out invisible characters, as `\u202e`, so that they cannot fool someone who approves what they read. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, (found) => found.split('').map(spell).join(''));
}
