import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SCHEMA_FILE, schemaDrift } from '../../scripts/schema-drift.js';
import { readMigrations } from '../../src/store/migrate.js';

const schema = readFileSync(SCHEMA_FILE, 'utf8');

test('the migrations lead to exactly what schema.prisma describes', async () => {
  expect(await schemaDrift(readMigrations(), schema)).toBeNull();
});

test('a model without a migration is drift', async () => {
  const extended = `${schema}\nmodel Extra {\n  id Int @id\n}\n`;
  expect(await schemaDrift(readMigrations(), extended)).toContain('CREATE TABLE "Extra"');
});

test('a migration without a model is drift', async () => {
  const extra = { name: 'extra', sql: 'ALTER TABLE "Instance" ADD COLUMN extra INTEGER' };
  expect(await schemaDrift([...readMigrations(), extra], schema)).toContain('DROP COLUMN "extra"');
});
