import { operatorProgram } from './operators.ts';

export default operatorProgram('LongOperators', 'long');
