import { expect, test } from 'vitest';
import { keywordPage } from './keyword-page.js';

test('docs/keywords.md says what the table says', async () => {
  await expect(keywordPage()).toMatchFileSnapshot('../../docs/keywords.md');
});
