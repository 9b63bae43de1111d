import { operatorProgram } from './operators.ts';

export default operatorProgram('FloatOperators', 'float');
