/** The options that let a debugger attach: HotSpot's agent, and KVM's switches. */
import type { DebugOptions, VmOptions } from './options.ts';
import type { LaunchOption } from './settings.ts';
import { invalid, parseChoice, parseInteger, splitSetting } from './values.ts';

const PORTS = { min: 0, max: 65535 };
const KVM_PORT = 2800;
const SETTINGS = ['transport', 'server', 'suspend', 'address', 'timeout', 'quiet', 'allow'] as const;
const RARE_SETTINGS = ['launch', 'onthrow', 'onuncaught', 'includevirtualthreads', 'strict', 'mutf8'] as const;

function parseSubnets(typed: string, text: string): string[] | undefined {
  const subnets = text.split('+');
  const isSubnet = (subnet: string): boolean =>
    /^(\d{1,3}(\.\d{1,3}){3}(\/([12]?\d|3[0-2]))?|[\da-f]*(:[\da-f]*){2,7}(\/(\d\d?|1[01]\d|12[0-8]))?)$/i.test(subnet);
  if (text === '*' || subnets.every(isSubnet)) return text === '*' ? undefined : subnets;
  throw invalid(typed, 'allow takes IP addresses and subnets with + between them, such as 10.0.0.0/8+127.0.0.1.');
}

function parseAgent(list: string, typed: string): DebugOptions {
  const given: Partial<Record<(typeof SETTINGS | typeof RARE_SETTINGS)[number], string>> = {};
  for (const setting of list.split(',').filter(Boolean)) {
    const [name, value] = splitSetting(setting);
    if (name === 'help') throw invalid(typed, `the settings are ${SETTINGS.join(', ')}, as in server=y,address=5005.`);
    if (name === 'onjcmd')
      throw invalid(typed, 'Cortado has no jcmd. With server=y,suspend=n a debugger can attach at any time.');
    given[parseChoice(typed, name, [...SETTINGS, ...RARE_SETTINGS])] = value ?? '';
  }
  const isYes = (name: keyof typeof given, usual: string): boolean =>
    parseChoice(typed, given[name] ?? usual, ['y', 'n']) === 'y';
  const { transport = 'dt_socket', address, timeout = '0', allow = '*' } = given;
  parseChoice(typed, transport, ['dt_socket']);
  const isServer = isYes('server', 'n');
  if (!isServer && !address) throw invalid(typed, "give the debugger's address, or add server=y to wait for one.");
  if (isYes('mutf8', 'n')) throw invalid(typed, 'Cortado sends standard UTF-8. Leave out mutf8.');
  const { launch, onthrow } = given;
  const onUncaught = isYes('onuncaught', 'n');
  const isLate = onUncaught || onthrow !== undefined;
  if (launch === '' || onthrow === '') throw invalid(typed, 'launch needs a command, and onthrow the name of a class.');
  const [, host, port] = /^(?:\[?(.*?)\]?:)?([^:]*)$/s.exec(address || '0') as RegExpExecArray;
  if (!/^\d+$/.test(port)) throw invalid(typed, 'an address is a port, or a host and a port, such as 127.0.0.1:5005.');
  return {
    isServer,
    host: host || 'localhost',
    port: parseInteger(typed, port, PORTS),
    suspends: isYes('suspend', 'y'),
    timeoutMs: parseInteger(typed, timeout, { min: 0, max: 2 ** 31 - 1 }),
    launch,
    startsAt: isLate ? { onThrow: onthrow, onUncaught } : undefined,
    isQuiet: isYes('quiet', 'n'),
    allowed: parseSubnets(typed, allow),
    listsVirtualThreads: isYes('includevirtualthreads', 'n'),
  };
}

interface KvmSettings {
  readonly isOn?: boolean;
  readonly port?: number;
  readonly suspends?: boolean;
}

/** What KVM's options have said so far, for each set of options that is being read. */
const kvmSettings = new WeakMap<VmOptions, KvmSettings>();

function kvm(change: (value: string, typed: string) => KvmSettings): LaunchOption['apply'] {
  return ({ options, lastSteps }, value, typed) => {
    const { isOn, port = KVM_PORT, suspends = true } = { ...kvmSettings.get(options), ...change(value, typed) };
    kvmSettings.set(options, { isOn, port, suspends });
    lastSteps.set('the debugger', () => {
      if (!isOn) throw invalid(typed, 'it is a setting of -debugger, which is missing.');
      if (options.debug) throw invalid('-debugger', 'it does the same as -agentlib:jdwp. Leave out one of them.');
      options.debug = parseAgent(`server=y,address=${port},suspend=${suspends ? 'y' : 'n'}`, typed);
    });
  };
}

export const DEBUG_OPTIONS: readonly LaunchOption[] = [
  {
    forms: ['-agentlib:jdwp=LIST', '-Xrunjdwp:LIST'],
    help: 'let a debugger attach, as in transport=dt_socket,server=y,suspend=y,address=5005',
    apply({ options }, list, typed) {
      if (options.debug) throw invalid(typed, 'the debugger has been set up already. Give the option once.');
      options.debug = parseAgent(list, typed);
    },
  },
  { forms: ['-debugger'], help: "KVM's way to wait for a debugger, on loopback", apply: kvm(() => ({ isOn: true })) },
  {
    forms: ['-port N'],
    help: `the port of -debugger, instead of ${KVM_PORT}`,
    apply: kvm((value, typed) => ({ port: parseInteger(typed, value, PORTS) })),
  },
  {
    forms: ['-suspend', '-nosuspend'],
    help: 'whether -debugger holds the program until a debugger resumes it (the default), or not',
    apply: kvm((_, typed) => ({ suspends: typed === '-suspend' })),
  },
];
