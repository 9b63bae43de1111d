/** Debian's Jackson, jsoup and H2, called through the API as a program in Node would. */
import { createVm, type Vm } from 'cortado';
import { afterAll, beforeAll, expect, test } from 'vitest';

const JARS = ['jackson-core', 'jackson-databind', 'jackson-annotations', 'jsoup', 'h2'];

let vm: Vm;
beforeAll(async () => {
  vm = await createVm({ library: 'jdk', classPath: JARS.map((name) => `/usr/share/java/${name}.jar`) });
}, 120_000);
afterAll(() => vm.dispose());

test('through the API, Jackson writes plain data, and reads a map', async () => {
  const data = { b: [1, 2.5, { c: null }], a: 'text' };
  const mapper = await vm.construct('com.fasterxml.jackson.databind.ObjectMapper');
  expect(await mapper.call('writeValueAsString', data)).toBe(JSON.stringify(data));
  const sorted = await vm.getField('com.fasterxml.jackson.databind.SerializationFeature', 'ORDER_MAP_ENTRIES_BY_KEYS');
  await mapper.call('enable', sorted);
  const writer = await mapper.call('writer');
  const json = await writer.call('writeValueAsString', data);
  const entries = [];
  for await (const [key, value] of await mapper.call('readValue', json, await vm.findClass('java.util.Map')))
    entries.push(`${key}: ${value}`);
  expect(entries).toEqual(['a: text', 'b: [1, 2.5, {c=null}]']);
});

test('through the API, jsoup lets an object filter a page', async () => {
  const body = await (await vm.call('org.jsoup.Jsoup', 'parse', '<a href=x>one</a><b>two</b>')).call('body');
  const verdict = (name) => vm.getField('org.jsoup.select.NodeFilter.FilterResult', name);
  await body.call('filter', {
    head: async (node) => verdict((await node.call('nodeName')) === 'b' ? 'REMOVE' : 'CONTINUE'),
  });
  const left = [];
  for await (const element of await body.call('children')) left.push(`${element}`);
  expect(left).toEqual(['<a href="x">one</a>']);
});

test('through the API, JDBC takes an object of properties, and await using closes it', async () => {
  const connect = (url) => vm.call('java.sql.DriverManager', 'getConnection', url, { user: 'sa', password: '' });
  {
    await using connection = await connect('jdbc:h2:mem:shop');
    await using query = await connection.call('prepareStatement', 'select current_user, ? * 2');
    await query.call('setObject', 1, 21, await vm.getField('java.sql.Types', 'INTEGER'));
    await using rows = await query.call('executeQuery');
    await rows.call('next');
    expect([await rows.call('getString', 1), await rows.call('getInt', 2)]).toEqual(['SA', 42]);
  }
  await expect(connect('jdbc:h2:mem:shop;IFEXISTS=TRUE')).rejects.toThrow('not found');
});
