import { EXAMPLE, expect, test } from './app';

test('a cap on the holdings is searched for, and an impossible one is explained', async ({ app }) => {
  await app.open(EXAMPLE);
  await app.show('Portfolio');
  await app.type('Max weight', '');
  await app.type('Max holdings', '3');
  await app.type('Min position', '10');
  await expect(app.page.getByText(/best found.*A longer search would change nothing/)).toBeAttached();
  await app
    .block('questions')
    .getByRole('button', { name: /Least risk/ })
    .click();
  await expect(
    app.page.getByText(/proved the best.*“At most 3 holdings” and “Each position at least 10%”/),
  ).toBeAttached();
  await expect(app.page.getByText(/The intervals take the chosen holdings as fixed/)).toBeAttached();
  await expect(app.page.getByLabel('Search time, seconds', { exact: true })).toBeAttached();
  await app.type('Max weight', '25');
  await expect(app.page.getByText(/Allow 4 holdings or more/)).toBeVisible();
});
