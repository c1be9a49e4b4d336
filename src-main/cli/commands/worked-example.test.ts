import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { EXAMPLE, inRepository, run, scratch } from '../testing/run';

it('prints what the manual’s worked example says it does', async () => {
  const page = readFileSync(inRepository('docs/worked-example.md'), 'utf8');
  const files = {
    'simulated-example.csv': EXAMPLE,
    'holdings.csv': scratch('holdings.csv', /```csv\n(.*?)```/s.exec(page)[1]),
    'orders.csv': scratch('orders.csv'),
  };
  const steps = page.split('```sh\nspectrafolio ').slice(1);
  expect(steps).toHaveLength(3);
  for (const step of steps) {
    const words = step.split('\n')[0].split(' ');
    const { out, error } = await run([...words.map((word) => files[word] ?? word), '--errors', 'none']);
    for (const quoted of step.match(/(?<=^> ).*/gm)) expect(out + error).toContain(quoted);
  }
  const orders = readFileSync(files['orders.csv'], 'utf8');
  expect(orders).toMatch(/US equity,Sell,.*,-450,/);
  expect(orders.match(/,Buy,/g)).toHaveLength(5);
});
