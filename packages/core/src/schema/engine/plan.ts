export { type Plan, planFor } from '@apcore/native';
