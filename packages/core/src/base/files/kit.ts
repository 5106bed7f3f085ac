export { holdsVariable } from '../text/variable.js';
export { checkOptions, NOT_ENFORCED, NOT_READ, type OptionNames, splitOptions } from '../values/options.js';
export { decodeText, readTextFile } from './text.js';
export { parseYaml, readYamlFile, type YamlDocument } from './yaml.js';
