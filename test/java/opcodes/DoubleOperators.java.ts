import { operatorProgram } from './operators.ts';

export default operatorProgram('DoubleOperators', 'double');
