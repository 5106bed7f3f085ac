import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { MemoryStore } from '@apcore/core';
import pg from 'pg';
import { afterAll, describe, onTestFinished } from 'vitest';
import { needs, postgresUrl } from '../../../test-support/extras.js';
import { tempProject } from '../../../test-support/project.js';
import { locate } from '../src/database/location.js';
import { PostgresDatabase } from '../src/database/postgres.js';
import { SqliteDatabase } from '../src/database/sqlite.js';
import { openStore } from '../src/index.js';

const databases: string[] = [];

async function administer(sql: string) {
  const client = new pg.Client(postgresUrl());
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

afterAll(async () => {
  await Promise.all(databases.splice(0).map((name) => administer(`drop database ${name} with (force)`)));
});

export const newSqlite = async () => join(tempProject(), 'state.db');

export async function newPostgres() {
  const name = `apcore_test_${randomBytes(8).toString('hex')}`;
  await administer(`create database ${name}`);
  databases.push(name);
  return Object.assign(new URL(postgresUrl() ?? ''), { pathname: name }).href;
}

/** A store that is closed after the test. */
export async function open(url: string) {
  const store = await openStore({ url });
  onTestFinished(() => store.close());
  return store;
}

/** The database behind the store's back. */
export function direct(url: string) {
  const { kind, shown } = locate(url, '.', 'The URL');
  const database = kind === 'sqlite' ? new SqliteDatabase(shown) : new PostgresDatabase(url, shown);
  onTestFinished(() => database.close());
  return database;
}

export const withPostgres = needs('PostgreSQL', postgresUrl());

export function onEachDatabase(title: string, body: (newUrl: () => Promise<string>, kind: string) => void) {
  describe(`${title} on SQLite`, () => body(newSqlite, 'sqlite'));
  withPostgres(`${title} on PostgreSQL`, () => body(newPostgres, 'postgres'));
}

export function onEachStore(title: string, body: (newStore: () => Promise<import('@apcore/core').Store>) => void) {
  describe(`${title} in memory`, () => body(async () => new MemoryStore()));
  onEachDatabase(title, (newUrl) => body(async () => open(await newUrl())));
}
