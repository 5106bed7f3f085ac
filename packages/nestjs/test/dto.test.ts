import 'reflect-metadata';
import { Body, Param, Query, StandardSchemaValidationPipe, UsePipes, ValidationPipe } from '@nestjs/common';
import { ApiProperty, PartialType } from '@nestjs/swagger';
import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { ApTool } from '../src/index.js';
import { start } from './application.js';

enum Size {
  Small,
  Large,
}

class Address {
  @v.Matches(/^\d{5}$/) zip: string;
}

class Person {
  @ApiProperty({ description: 'The full name' }) @v.IsString() @v.IsNotEmpty() name: string;
  @v.IsEmail() @v.IsOptional() email?: string;
  @v.IsEnum(Size) size: Size = Size.Small;
  @v.IsString({ each: true }) @v.ArrayMaxSize(2) @v.IsOptional() tags?: string[];
  @v.ValidateNested() @Type(() => Address) home: Address;
  @v.IsDate() @Type(() => Date) @v.IsOptional() born?: Date;
}

async function serve(dto, outputSchema?) {
  const received = [];
  class Forms {
    @ApTool({ description: 'Takes a DTO', inputSchema: dto, outputSchema })
    take(inputs) {
      received.push(inputs);
      return inputs;
    }
  }
  const { registry, call, warnings } = await start({ providers: [Forms] });
  const take = (inputs) => call('forms.take', inputs);
  const issues = (inputs) =>
    take(inputs).then(
      () => [],
      (error) => error.details.errors.map(({ path, keyword }) => `${path} ${keyword}`),
    );
  return { schema: registry.getDefinition('forms.take').inputSchema, take, issues, received, warnings };
}

const person = { name: 'customer-1', home: { zip: '12345' } };

describe('a class-validator DTO', () => {
  it('is the schema, nested classes included', async () => {
    expect((await serve(Person)).schema).toEqual({
      type: 'object',
      properties: {
        name: { type: 'string', minLength: 1, description: 'The full name' },
        email: { type: ['string', 'null'], format: 'email' },
        size: { type: 'number', enum: [0, 1], default: 0 },
        tags: { type: ['array', 'null'], maxItems: 2, items: { type: 'string' } },
        home: {
          type: 'object',
          properties: { zip: { type: 'string', pattern: '^\\d{5}$' } },
          required: ['zip'],
          additionalProperties: false,
        },
        born: { type: ['string', 'null'], format: 'date-time' },
      },
      required: ['name', 'home'],
      additionalProperties: false,
    });
  });

  it('reaches the method as an instance, and enforces what JSON Schema cannot say', async () => {
    const { take, issues, received } = await serve(Person);
    await take({ ...person, born: '2000-01-02T00:00:00Z', email: null });
    expect(received[0]).toBeInstanceOf(Person);
    expect(received[0]).toMatchObject({ size: 0, born: new Date('2000-01-02T00:00:00Z'), home: expect.any(Address) });
    expect(await issues({ ...person, email: 'not an address' })).toEqual(['/email refinement']);
    expect(await issues({ ...person, home: { zip: '1' } })).toEqual(['/home/zip pattern']);
    expect(await issues({ ...person, isAdmin: true })).toEqual([expect.stringContaining('additionalProperties')]);
  });

  it('may be a mapped type, or contain itself', async () => {
    class Patch extends PartialType(Person) {}
    expect((await serve(Patch)).schema).toMatchObject({ required: [], properties: { home: { required: ['zip'] } } });
    class Tree {
      @v.IsInt() value: number;
      @v.ValidateNested({ each: true }) @Type(() => Tree) @v.IsOptional() children?: Tree[];
    }
    const { issues } = await serve(Tree);
    expect(await issues({ value: 1, children: [{ value: 2, children: [{ value: 3 }] }] })).toEqual([]);
    expect(await issues({ value: 1, children: [{ value: 2, children: [{}] }] })).toEqual([
      expect.stringMatching(/^\/children\/0\/children\/0.* required$/),
    ]);
  });

  it('leaves conditions and flagged patterns to class-validator, and transforms once', async () => {
    class Payment {
      @v.Matches(/^card$|^cash$/i) kind: string;
      @v.ValidateIf((payment) => payment.kind === 'card') @v.Length(4, 4) last4?: string;
      @Transform(({ value }) => value * 100) @v.IsInt() amount: number;
    }
    const { take, issues } = await serve(Payment);
    expect(await take({ kind: 'CASH', amount: 2 })).toMatchObject({ amount: 200 });
    expect(await issues({ kind: 'card', amount: 2 })).toEqual(['/last4 refinement']);
    expect(await issues({ kind: 'cheque', amount: 2 })).toEqual(['/kind refinement']);
  });

  it('offers each subtype of a discriminator', async () => {
    class Locker {
      @v.IsInt() number: number;
    }
    const subTypes = [
      { name: 'home', value: Address },
      { name: 'locker', value: Locker },
    ];
    class Parcel {
      @v.ValidateNested() @Type(() => Object, { discriminator: { property: 'kind', subTypes } }) to: object;
    }
    const { take, issues, received } = await serve(Parcel);
    await take({ to: Object.freeze({ kind: 'locker', number: 7 }) });
    expect(received[0].to).toBeInstanceOf(Locker);
    expect(await issues({ to: { kind: 'home', number: 7 } })).not.toEqual([]);
  });

  it('shares the inputs with a second object and with named parameters', async () => {
    class Paging {
      @v.IsInt() @v.IsOptional() page?: number;
    }
    class Parcels {
      @ApTool({ description: 'Takes three parts' })
      @UsePipes(new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true }))
      send(@Param('id') id: string, @Query() paging: Paging, @Body() address: Address) {
        return { id, paging, address };
      }
    }
    const { call, registry } = await start({ providers: [Parcels] });
    expect(registry.getDefinition('parcels.send').inputSchema.required.toSorted()).toEqual(['id', 'zip']);
    expect(await call('parcels.send', { id: 'a', page: 2, zip: '12345' })).toEqual({
      id: 'a',
      paging: { page: 2 },
      address: { zip: '12345' },
    });
  });

  it('may wrap a Standard Schema, and a parameter may name one for its pipe', async () => {
    const schema = z.object({ cents: z.string().transform(Number) });
    const Wrapper = Object.assign(class {}, { schema });
    expect(await (await serve(Wrapper)).take({ cents: '5' })).toEqual({ cents: 5 });
    class Prices {
      @ApTool({ description: 'Takes a schema' })
      @UsePipes(new StandardSchemaValidationPipe())
      set(@Body({ schema }) price: object) {
        return price;
      }
    }
    const { call } = await start({ providers: [Prices] });
    expect(await call('prices.set', { cents: '5' })).toEqual({ cents: 5 });
    await expect(call('prices.set', {})).rejects.toMatchObject({ code: 'SCHEMA_VALIDATION_ERROR' });
  });

  it('describes a date that a method returns', async () => {
    class Dated {
      @v.IsDate() born: Date;
    }
    const { take } = await serve(Person, Dated);
    expect(JSON.stringify(await take({ ...person, born: '2000-01-02T00:00:00Z' }))).toContain(
      '2000-01-02T00:00:00.000Z',
    );
  });

  it('checks an output', async () => {
    const { take } = await serve({ type: 'object' }, Address);
    expect(await take({ zip: '12345' })).toEqual({ zip: '12345' });
    await expect(take({ zip: 1 })).rejects.toMatchObject({ details: { direction: 'output' } });
  });

  it('is warned of when it yields no properties', async () => {
    class Bare {
      name: string;
    }
    expect((await serve(Bare)).warnings).toEqual([expect.stringMatching(/Forms.take: Bare has no class-validator/)]);
  });
});
