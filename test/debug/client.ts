/** Starts a VM that waits for a debugger, and speaks JDWP to it byte by byte. */
import { once } from 'node:events';
import { connect } from 'node:net';
import { onTestFinished } from 'vitest';
import { Output } from '../../src/debug/wire/data.ts';
import { run } from '../support/process.ts';
import { CORTADO, NODE } from '../support/vms.ts';

const HANDSHAKE = 'JDWP-Handshake';
const HEADER_BYTES = 11;

/** `printed` waits until standard output matches a pattern, and gives the match. */
export function startVm(words, [command, ...first] = [NODE, CORTADO]) {
  let output = '';
  const launch = { stdin: () => {} };
  const child = new Promise((resolve) => {
    launch.stdin = resolve;
  }).then((started) => {
    started.stdout.on('data', (text) => {
      output += text;
    });
    return started;
  });
  const outcome = run(command, [...first, ...words], launch);
  onTestFinished(async () => void (await child).kill('SIGKILL'));
  const printed = async (pattern) => {
    const { stdout } = await child;
    while (!pattern.test(output)) await once(stdout, 'data');
    return pattern.exec(output);
  };
  return { outcome, printed, port: async () => Number((await printed(/Listening .* address: (\d+)\n/))[1]) };
}

export class Client {
  received = Buffer.alloc(0);
  lastId = 0;

  constructor(socket) {
    this.socket = socket.setNoDelay(true);
    this.closed = new Promise((resolve) => socket.on('close', resolve).on('error', () => socket.destroy()));
    socket.on('data', (bytes) => {
      this.received = Buffer.concat([this.received, bytes]);
    });
    onTestFinished(() => void socket.destroy());
  }

  static open(port) {
    return new Client(connect(port, '127.0.0.1'));
  }

  async greet() {
    this.socket.write(HANDSHAKE);
    await this.take(HANDSHAKE.length);
    return this;
  }

  /** Throws if the connection ends first. */
  async take(length) {
    while (this.received.length < length) {
      if (this.socket.destroyed) throw new Error('the connection has ended');
      await new Promise((resolve) => {
        const wake = () => resolve(this.socket.off('data', wake).off('close', wake));
        this.socket.on('data', wake).on('close', wake);
      });
    }
    const bytes = this.received.subarray(0, length);
    this.received = this.received.subarray(length);
    return bytes;
  }

  async packet() {
    const header = await this.take(HEADER_BYTES);
    const data = await this.take(header.readInt32BE(0) - HEADER_BYTES);
    return { id: header.readInt32BE(4), isReply: header[8] === 0x80, error: header.readUInt16BE(9), data };
  }

  /** Gives the reply, and passes over events. */
  async send(set, command, data = new Output(), length = HEADER_BYTES + data.data.length) {
    const id = ++this.lastId;
    this.socket.write(new Output().int(length).int(id).byte(0).byte(set).byte(command).raw(data.data).data);
    for (;;) {
      const packet = await this.packet();
      if (packet.isReply && packet.id === id) return packet;
    }
  }
}
