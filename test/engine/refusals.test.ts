import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from 'tilewright';
import { describe, expect, test, vi } from 'vitest';
import { createMachine as createOlder } from 'xstate-5.9';
import { createMachine as createOld } from 'xstate-5.19';
import { ROOT, scratchFolder, tilewright } from '../support/cli.ts';
import { line, refused, runnable, solver } from './tricky-machines.ts';

vi.spyOn(console, 'warn').mockImplementation(() => {});

describe.each(['table', 'xstate'])('the %s engine', (engine) => {
  test.each(Object.entries(refused))('refuses before the first step: %s', (words, make) => {
    const [algorithm, onActions] = [make(), vi.fn()];
    for (const _ of ['first', 'second']) {
      expect(() => run(line, { algorithm, engine, onActions })).toThrow(words);
    }
    expect(onActions).not.toHaveBeenCalled();
  });

  test.each(Object.entries(runnable))(
    'runs %s',
    (_, [make, actions = 'L33P', outcome = 'solved']) => {
      expect(run(line, { algorithm: make(), engine, actions: true })).toMatchObject({
        actions,
        outcome,
      });
    },
  );

  test('says which callee has stalled a run', () => {
    const [make] = runnable['a callee whose end no onDone takes'];
    expect(run(line, { algorithm: make(), engine }).error).toMatch(
      /no onDone leads out of leaving/,
    );
  });

  test('runs a machine of XState 5.19, stops its endless loop, and refuses an older one', () => {
    const attempt = (states, create) => () =>
      run(line, { algorithm: solver(states, {}, create), engine, actions: true });
    expect(attempt({}, createOld)().actions).toBe('L33P');
    expect(
      attempt({ leaving: { always: 'arriving' }, arriving: { always: 'leaving' } }, createOld),
    ).toThrow(/Infinite loop/);
    expect(attempt({}, createOlder)).toThrow(/version of XState that is not supported/);
  });
});

test.each([
  [
    'recursion in state leaving',
    ['run', 'graph', 'paths', 'audit', 'verify', 'sweep', 'render', 'inspect'],
  ],
  ['in place in state arriving', ['run', 'graph', 'sweep']],
])('every command refuses %s, with status 2', (words, commands) => {
  const folder = scratchFolder();
  const source = JSON.stringify(join(ROOT, 'test/engine/tricky-machines.ts'));
  writeFileSync(
    join(folder, 'm.ts'),
    `import { refused } from ${source};\nexport default refused['${words}']();`,
  );
  writeFileSync(join(folder, 'line.json'), JSON.stringify(line));
  const args = {
    run: 'line.json -a ./m.ts',
    verify: '--exhaustive 2 -a ./m.ts',
    sweep: '--family line --tiles 4 -a ./m.ts',
    render: 'line.json --step 1 -a ./m.ts -o out.svg',
    inspect: 'line.json -a ./m.ts --viewer http://127.0.0.1:9/',
  };
  for (const command of commands) {
    const flags = (args[command] ?? './m.ts').split(' ');
    const { status, stdout, stderr } = tilewright([command, ...flags], {
      cwd: folder,
      timeout: 20_000,
    });
    expect({ command, status, stdout, stderr }).toEqual({
      command,
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(new RegExp(`^tilewright: .*${words}.*\n$`)),
    });
  }
});
