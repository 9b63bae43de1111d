/**
 * The micro tier: one pass over a method's instructions, which copies a template for each. It builds no graph, guesses
 * nothing, and goes on counting. docs/micro-tier.md walks through it.
 *
 * Its frame is the interpreter's frame. So to leave, it only has to store what it holds in Wasm locals, and say where it is.
 */

import { MethodLayout, Register, Status } from '../../src/heap/layout.ts';
import type { Body } from '../../src/runtime/code/body.ts';
import { type Instruction, NO_HANDLER, Op } from '../../src/runtime/code/instruction.ts';
import type { Kind } from '../../src/runtime/code/kinds.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { type Compilation, isUnresolvedTest } from '../code/compilation.ts';
import { FunctionWriter, type Linkage, STATUS, Stub, typeOf, type WrittenFunction } from '../code/function-writer.ts';
import { SiteRecorder } from '../code/site-recorder.ts';
import { ExitReason, type SiteTable } from '../code/sites.ts';
import { WasmLocals } from '../code/wasm-locals.ts';
import { templateNamed } from '../templates/catalogue.ts';
import type { Template } from '../templates/template.ts';
import { StackCharge } from '../transfer/engine-stack.ts';
import { finishFunction } from '../transfer/stubs.ts';
import { Blocks } from './blocks.ts';
import { Branches } from './branches.ts';
import { Calls } from './calls.ts';
import { linkIfAtHand } from './linking.ts';
import { Locals } from './locals.ts';
import { NullChecks } from './null-checks.ts';
import { bitOf, type Operand } from './operand.ts';
import { OperandStack } from './operand-stack.ts';
import { Operations } from './operations.ts';
import { type Output, type Scope, SlotLocals } from './scope.ts';

const { I32, I64 } = ValueType;
const THIS = bitOf(0);

export function compileMicro(compilation: Compilation, linkage: Linkage, table: SiteTable): WrittenFunction {
  const { unit, body, runtime } = compilation;
  runtime.interpreter.install(body.method);
  const writer = new FunctionWriter(linkage, new WasmLocals());
  const { out, locals } = writer;
  const sites = new SiteRecorder(table.next);
  const output: Output = { compilation, writer, slotLocals: new SlotLocals(locals), sites, scopes: [] };
  out.open(Wasm.BLOCK, I64);
  const pass = new Pass(
    output,
    { body, offset: 0, caller: undefined },
    writer.depth++,
    body.method.isStatic ? 0 : THIS,
  );
  pass.run();
  out.byte(Wasm.UNREACHABLE);
  writer.close();
  const charge = new StackCharge(unit, locals.types.length, body.stackBase, () => locals.add(I32));
  charge.leave(out);
  out.i32(Status.OK).byte(Wasm.RETURN);
  table.add(unit, sites.finish(output.scopes));
  unit.frameBytes = body.frameBytes;
  return finishFunction(writer, unit, {
    checksStack: true,
    countdown: body.method.address + MethodLayout.COUNTDOWN,
    charge,
    entryLocal: pass.blocks.entryLocal,
    start: (head, isCall) => pass.locals.writeStart(head, isCall),
  });
}

class Pass {
  readonly locals: Locals;
  readonly blocks: Blocks;
  private readonly compilation: Compilation;
  private readonly writer: FunctionWriter;
  private readonly operations: Operations;
  private readonly stack: OperandStack;
  private readonly nulls: NullChecks;
  private readonly branches: Branches;
  private readonly calls: Calls;

  constructor(
    private readonly output: Output,
    private readonly scope: Scope,
    /** The Wasm block that a return ends. */
    private readonly exit: number,
    nonNullArguments: number,
  ) {
    this.compilation = output.compilation;
    this.writer = output.writer;
    this.locals = new Locals(output, scope);
    this.nulls = new NullChecks(nonNullArguments, nonNullArguments & ~this.locals.assigned);
    this.stack = new OperandStack(output, scope, this.locals, this.nulls);
    this.blocks = new Blocks(scope.body, this.writer);
    this.operations = new Operations(output, scope, this.stack, this.locals, this.nulls);
    this.branches = new Branches(output, scope, this.stack, this.locals, this.nulls, this.blocks, this.operations);
    this.calls = new Calls(output, this.stack, this.locals, this.operations, (leaf, first) => this.inline(leaf, first));
  }

  run(): void {
    const { compilation, writer, operations, blocks, branches } = this;
    const { body, offset, caller } = this.scope;
    // The stack's shapes also tell each instruction that names a constant what it pops and pushes.
    this.stack.reset(body.stackBefore(0) as string, false);
    for (let index = 0; index < blocks.end; index++) {
      const instruction = body.instructions[index];
      operations.index = index;
      if (blocks.changesAt(index)) branches.arrive(index);
      if (!operations.isReachable) continue;
      compilation.instructions++;
      if (compilation.commentary) {
        compilation.visit({ body, index, offset, caller });
        writer.note(compilation.at);
      }
      this.translate(instruction);
    }
    blocks.closeLoops(blocks.end);
  }

  /** The leaf's arguments need no moving, since its frame would start at them. */
  private inline(leaf: Body, first: number): void {
    const { compilation, writer, stack } = this;
    const { body, offset, caller } = this.scope;
    const call = compilation.at ?? { body, index: this.operations.index, offset, caller };
    let nonNull = leaf.method.isStatic ? 0 : THIS;
    for (let slot = first; slot < stack.depth; slot++)
      if (stack.slots[slot]?.isNonNull) nonNull |= bitOf(4 * (slot - first));
    compilation.unit.inlined.push(leaf.method);
    const exit = writer.open(Wasm.BLOCK);
    new Pass(this.output, { body: leaf, offset: stack.offsetOf(first), caller: call }, exit, nonNull).run();
    writer.close();
    if (!compilation.commentary) return;
    compilation.at = call;
    writer.note(call);
  }

  private translate(instruction: Instruction): void {
    const { stack, operations, branches } = this;
    const { kind, operand } = instruction;
    switch (instruction.op) {
      case Op.LOAD:
        stack.load(kind, operand);
        break;
      case Op.STORE:
        stack.store(kind, operand);
        break;
      case Op.CONST:
        stack.pushConstant(instruction);
        break;
      case Op.INCREMENT:
        stack.increment(operand, instruction.extra);
        break;
      case Op.SHUFFLE:
        stack.shuffle(instruction.opcode);
        break;
      case Op.OPERATION: {
        const template = templateNamed(instruction.template);
        if (!template.isThreeWay || !branches.holdComparison(template)) {
          operations.apply(this.cheapest(template), instruction.pops, kind, 0, 0);
        }
        break;
      }
      case Op.SYMBOLIC:
        this.translateSymbolic(instruction);
        break;
      case Op.BRANCH:
        branches.branch(instruction);
        break;
      case Op.GOTO: {
        // As in `return c ? a : b`. Returning at once spares the paths from having to agree.
        const target = this.scope.body.instructions[instruction.target];
        if (target.op === Op.RETURN) this.return(target.kind);
        else branches.goto(instruction.target);
        break;
      }
      case Op.BACK_EDGE:
        branches.goto(operations.index);
        break;
      case Op.SWITCH:
        branches.switch(instruction);
        break;
      case Op.RETURN:
        this.return(kind);
        break;
      case Op.THROW:
        if (this.compilation.policy.showsThrows && !instruction.isAdded) operations.leave(ExitReason.NONE);
        else this.throw(instruction);
        break;
      case Op.NATIVE:
        operations.leave(ExitReason.NONE);
        break;
      case Op.ENTER:
        break;
    }
  }

  /** A store to a boolean array keeps only the lowest bit, but for 0 or 1 the array's class does not matter. */
  private cheapest(template: Template): Template {
    if (template.element !== 'b' || template.effect !== 'writes') return template;
    const { constant } = this.stack.slots[this.stack.depth - 1] as Operand;
    return constant && constant.operand >>> 1 === 0 ? templateNamed('bastore_unmasked') : template;
  }

  private translateSymbolic(instruction: Instruction): void {
    const { compilation, operations } = this;
    const linked = linkIfAtHand(compilation, this.scope.body, instruction);
    if (isUnresolvedTest(instruction)) {
      operations.apply(templateNamed('test_unresolved'), instruction.pops, instruction.kind, 0, 0);
      return;
    }
    if (!linked) {
      compilation.remark('left to the interpreter, which will resolve it');
      const failures = compilation.policy.failingGuards.of(this.scope.body)?.get(operations.index);
      if (failures?.includes('runtime')) operations.apply(templateNamed('link_again'), 0, 'V', 0, 0);
      operations.leave(ExitReason.COLD);
      return;
    }
    if (linked.uses) operations.initialise(linked.uses);
    if (linked.form === 'call') this.calls.invoke(instruction, linked);
    else operations.applyLinked(instruction, linked);
  }

  /** Handlers run in the interpreter, which comes back at the next back-edge. */
  private throw({ handler }: Instruction): void {
    const { stack, operations, writer } = this;
    const { out } = writer;
    const exception = stack.pop('A');
    operations.checkNull(exception);
    out.i32(Register.EXCEPTION);
    stack.write(exception).store(I32, 0);
    if (handler !== NO_HANDLER) this.locals.save();
    out.i32(Status.THROWN).set(STATUS);
    const stub = handler === NO_HANDLER ? Stub.LEAVE_CALL : Stub.LEAVE_WITH_STATUS;
    writer.jumpToStub(stub, operations.site(ExitReason.EXCEPTION));
    operations.isReachable = false;
  }

  private return(kind: Kind): void {
    const { writer, stack, scope } = this;
    const { out } = writer;
    if (kind !== 'V') stack.write(stack.pop(kind), true);
    if (!scope.caller) writer.toBits(kind);
    else if (kind !== 'V') out.set(this.output.slotLocals.at(scope.offset, typeOf(kind)));
    writer.jump(Wasm.BR, this.exit);
    this.operations.isReachable = false;
  }
}
