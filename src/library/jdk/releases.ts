/**
 * Everything in which the supported JDKs differ, as the VM sees them. A native that only some releases declare needs
 * no entry: the others never ask for it.
 */

import { Access } from '../../classfile/class-file.ts';
import type { AddedField } from '../../runtime/library.ts';

export interface Release {
  /** Fields that the VM keeps in the JDK's objects, by class. */
  readonly addedFields: Readonly<Record<string, readonly AddedField[]>>;
  /** Whether a `Class` has fields for its modifiers and for being primitive, instead of natives. */
  readonly mirrorHasModifiers: boolean;
  /** Whether a thread keeps its group, priority and status in a `FieldHolder`. */
  readonly threadHasHolder: boolean;
  /** Whether a `StackFrameInfo` describes its method by a `MemberName`, instead of by its own fields. */
  readonly frameHasMemberName: boolean;
  /** Whether a stack walk is sized by its whole buffer and counts frames, instead of giving indices. */
  readonly walkCountsFrames: boolean;
  /** Whether the methods that run a bootstrap method are told its constant's index. */
  readonly bootstrapTakesIndex: boolean;
  /** How many of the units that the sleeping native takes make a millisecond. */
  readonly sleepUnitsPerMs: number;
  readonly signatures: Readonly<
    Record<'wait' | 'sleep' | 'yield' | 'threadState' | 'callStackWalk' | 'fetchStackFrames', string>
  >;
  readonly classes: Readonly<Record<'methodAccessor' | 'constructorAccessor' | 'sourceLauncher', string>>;
  /** The messages of `Method.invoke`. */
  describeArity(given: number, expected: number): string;
  describeWrongReceiver(receiverClass: string, declaringClass: string): string;
}

function added(fields: Record<string, string>): AddedField[] {
  return Object.entries(fields).map(([name, descriptor]) => ({ access: Access.PRIVATE, name, descriptor }));
}

const CONTINUATION = 'Ljdk/internal/vm/ContinuationScope;Ljdk/internal/vm/Continuation;';

const JDK_17: Release = {
  addedFields: {
    'java/lang/Class': added({ protectionDomain: 'Ljava/security/ProtectionDomain;', signers: '[Ljava/lang/Object;' }),
    'java/lang/ClassLoader': added({ vmId: 'I' }),
    'java/lang/StackFrameInfo': added({ vmMethod: 'I', vmIndex: 'I' }),
    'java/lang/invoke/MemberName': added({ vmTarget: 'I', vmIndex: 'I' }),
  },
  mirrorHasModifiers: false,
  threadHasHolder: false,
  frameHasMemberName: true,
  walkCountsFrames: false,
  bootstrapTakesIndex: true,
  sleepUnitsPerMs: 1,
  signatures: {
    wait: 'wait(J)V',
    sleep: 'sleep(J)V',
    yield: 'yield()V',
    threadState: 'getState()Ljava/lang/Thread$State;',
    callStackWalk: 'callStackWalk(JIII[Ljava/lang/Object;)Ljava/lang/Object;',
    fetchStackFrames: 'fetchStackFrames(JJII[Ljava/lang/Object;)I',
  },
  classes: {
    methodAccessor: 'jdk/internal/reflect/NativeMethodAccessorImpl',
    constructorAccessor: 'jdk/internal/reflect/NativeConstructorAccessorImpl',
    sourceLauncher: 'com.sun.tools.javac.launcher.Main',
  },
  describeArity: () => 'wrong number of arguments',
  describeWrongReceiver: () => 'object is not an instance of declaring class',
};

const JDK_21: Release = {
  ...JDK_17,
  addedFields: { ...JDK_17.addedFields, 'java/lang/Thread': added({ scopedValueCache: '[Ljava/lang/Object;' }) },
  threadHasHolder: true,
  bootstrapTakesIndex: false,
  sleepUnitsPerMs: 1e6,
  signatures: {
    ...JDK_17.signatures,
    wait: 'wait0(J)V',
    sleep: 'sleep0(J)V',
    yield: 'yield0()V',
    threadState: 'threadState()Ljava/lang/Thread$State;',
    callStackWalk: `callStackWalk(JI${CONTINUATION}II[Ljava/lang/Object;)Ljava/lang/Object;`,
  },
  classes: {
    ...JDK_17.classes,
    methodAccessor: 'jdk/internal/reflect/DirectMethodHandleAccessor$NativeAccessor',
    constructorAccessor: 'jdk/internal/reflect/DirectConstructorHandleAccessor$NativeAccessor',
  },
  describeArity: (given, expected) => `wrong number of arguments: ${given} expected: ${expected}`,
};

const JDK_25: Release = {
  ...JDK_21,
  addedFields: { ...JDK_21.addedFields, 'java/lang/Class': [] },
  mirrorHasModifiers: true,
  frameHasMemberName: false,
  walkCountsFrames: true,
  signatures: {
    ...JDK_21.signatures,
    sleep: 'sleepNanos0(J)V',
    callStackWalk: `callStackWalk(II${CONTINUATION}II[Ljava/lang/Object;)Ljava/lang/Object;`,
    fetchStackFrames: 'fetchStackFrames(IJIII[Ljava/lang/Object;)I',
  },
  classes: { ...JDK_21.classes, sourceLauncher: 'com.sun.tools.javac.launcher.SourceLauncher' },
  describeWrongReceiver: (receiver, declaring) => `object of type ${receiver} is not an instance of ${declaring}`,
};

export const RELEASES: Readonly<Record<number, Release>> = { 17: JDK_17, 21: JDK_21, 25: JDK_25 };
