export { decodeText, readTextFile } from './text.js';
export { formatYaml, parseYaml, readYamlFile, type YamlDocument } from './yaml.js';
