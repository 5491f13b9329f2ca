// The parts of the demo's page, found by role and label as a user finds them.
import type { Page } from 'playwright-core';
import { PASSWORD } from '../../examples/web/contract.js';
import { inspectorOf } from './inspector-controls.js';

export function controlsOf(page: Page) {
  const region = (name: string) => page.getByRole('region', { name, exact: true });
  const controls = {
    policies: page.getByRole('switch', { name: 'Policies' }),
    network: page.getByRole('switch', { name: 'Network' }),
    delay: page.getByRole('slider', { name: 'Server delay' }),
    failureRate: page.getByRole('slider', { name: 'Failure rate' }),
    name: page.getByLabel('Name', { exact: true }),
    password: page.getByLabel('Password'),
    query: page.getByRole('searchbox', { name: 'Find groceries' }),
    results: region('Search').getByRole('status'),
    list: region('Shopping list'),
    logout: page.getByRole('button', { name: 'Log out' }),
    ...inspectorOf(page),
    item: (name: string) => page.getByRole('checkbox', { name }),
    unsent: (count: number) =>
      region('Shopping list').getByText(new RegExp(`^${count || 'No'} unsent write`)),
    /** The names of the items that are ticked. */
    ticked: () =>
      controls.list
        .locator('label')
        .filter({ has: page.getByRole('checkbox', { checked: true }) })
        .allInnerTexts(),

    async submitLogin(name: string, password = PASSWORD) {
      await controls.name.fill(name);
      await controls.password.fill(password);
      await controls.password.press('Enter');
    },
    async logIn(name: string) {
      await controls.submitLogin(name);
      await controls.item('Bread').waitFor();
    },
  };
  return controls;
}
