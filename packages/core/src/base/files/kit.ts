export { decodeText, readTextFile } from './text.js';
export { parseYaml, readYamlFile, type YamlDocument } from './yaml.js';
