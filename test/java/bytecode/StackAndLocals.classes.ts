import { ClassBuilder } from '../../../src/classfile/builder.ts';
import { slotsOf } from '../../../src/classfile/descriptors.ts';
import {
  addToSum,
  allocate,
  classFiles,
  convertInt,
  PUBLIC_STATIC,
  STRING,
  withStatics,
} from '../../support/assemble.ts';

const NARROW = ['I', 'F', STRING];
const TYPES = [...NARROW, 'J', 'D'];
const PREFIX = { I: 'i', F: 'f', J: 'l', D: 'd', [STRING]: 'a' };

/** Every way to fill none, one or two slots. */
const FILLINGS = [
  [[]],
  NARROW.map((type) => [type]),
  [['J'], ['D'], ...NARROW.flatMap((a) => NARROW.map((b) => [a, b]))],
];

const copy = (top, under) => [...top, ...under, ...top];

/** For each instruction: the slots it takes from the top, the slots under those that it reaches, and what it leaves. */
const SHUFFLES = {
  pop: [1, 1, (_, under) => under],
  pop2: [2, 1, (_, under) => under],
  swap: [1, 1, (top, under) => [...top, ...under]],
  dup: [1, 0, copy],
  dup_x1: [1, 1, copy],
  dup_x2: [1, 2, copy],
  dup2: [2, 0, copy],
  dup2_x1: [2, 1, copy],
  dup2_x2: [2, 2, copy],
};

function push(code, type, offset) {
  return convertInt(code.op('iload_0').int(offset).op('isub'), type);
}

const builder = new ClassBuilder('Slots');

for (const [mnemonic, [topSlots, underSlots, leaves]] of Object.entries(SHUFFLES)) {
  builder.method(PUBLIC_STATIC, mnemonic, '(I)V', (code) => {
    for (const top of FILLINGS[topSlots]) {
      for (const under of FILLINGS[underSlots]) {
        for (const [index, type] of [...under, ...top].entries()) push(code, type, index + 1);
        allocate(code.op(mnemonic));
        for (const type of leaves(top, under).toReversed()) addToSum(code, type);
      }
    }
    code.op('return');
  });
}

withStatics(builder, '(I)V', {
  /** Each of the first four slots holds every type in turn, the argument's own slot included. */
  shortForms(code) {
    code.op('iload_0').store('I', 5);
    for (const slot of [0, 1, 2, 3]) {
      for (const type of TYPES) {
        allocate(convertInt(code.load('I', 5), type).op(`${PREFIX[type]}store_${slot}`));
        addToSum(code.op(`${PREFIX[type]}load_${slot}`), type);
      }
    }
    code.op('return');
  },

  wideForms(code) {
    for (const first of [1, 252, 1000]) {
      let next = first;
      const slots = TYPES.map((type) => {
        next += slotsOf(type);
        return next - slotsOf(type);
      });
      for (const [index, type] of TYPES.entries())
        push(code, type, index).local(`${PREFIX[type]}store`, slots[index], true);
      for (const amount of [1, -129, 32767, -32768]) code.iinc(first, amount, true);
      allocate(code);
      for (const [index, type] of TYPES.entries()) addToSum(code.load(type, slots[index]), type);
    }
    addToSum(code.ldc(code.pool.string('wide'), true), STRING);
    addToSum(code.ldc(code.pool.float(-0), true), 'F').op('return');
  },

  /** Loads that wait on the stack while their locals are overwritten. */
  pendingLoads(code) {
    code.int(7).op('istore_1', 'iload_0', 'iload_1', 'istore_0', 'istore_1', 'iload_0', 'iload_1', 'swap');
    code.iinc(0, 3).op('iload_0', 'dup_x2', 'istore_1', 'isub', 'imul', 'iload_1', 'ixor');
    addToSum(code, 'I').op('iload_0', 'i2l', 'lstore_1', 'lload_1', 'iconst_3', 'istore_2', 'iload_2', 'lshl');
    addToSum(code.op('iload_2', 'fconst_2', 'fstore_2', 'i2l', 'ladd'), 'J').op('return');
  },

  /** The three-way comparisons as values, and in front of branches that javac does not pair them with. */
  comparisons(code) {
    for (const [mnemonic, type] of Object.entries({ lcmp: 'J', fcmpl: 'F', fcmpg: 'F', dcmpl: 'D', dcmpg: 'D' })) {
      // x / x is NaN when x is 0.
      const compare = () => {
        push(code, type, 0);
        if (type !== 'J') push(code, type, 0).op(`${PREFIX[type]}div`);
        return push(code, type, 1).op(mnemonic);
      };
      addToSum(compare(), 'I');
      for (const branch of ['ifeq', 'ifne', 'iflt', 'ifge', 'ifgt', 'ifle']) {
        const taken = code.newLabel();
        addToSum(compare().jump(branch, taken).int(5), 'I').label(taken).op('nop');
        addToSum(code.int(6), 'I');
      }
    }
    code.op('return');
  },
});

/** A long or double starts in the last argument's slot and ends in the first slot that is not an argument. */
for (const type of ['J', 'D']) {
  builder.method(PUBLIC_STATIC, `straddle${type}`, `(I${STRING})${type}`, (code) => {
    convertInt(code.op('iload_0'), type).store(type, 1).int(20).op('istore_3').label('loop');
    allocate(code).load(type, 1).op('dup2', `${PREFIX[type]}add`).store(type, 1);
    code.iinc(3, -1).op('iload_3').jump('ifgt', 'loop').load(type, 1).return(type);
  });
}

export default classFiles(builder);
