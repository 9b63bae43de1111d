import { operatorProgram } from './operators.ts';

export default operatorProgram('IntOperators', 'int');
