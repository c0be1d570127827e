import type { Views } from './rules.js'

interface Scalars {
  string: string
  number: number
  integer: number
  boolean: boolean
  date: Date
  null: null
  any: unknown
}

/** A type with no parts. */
export type ScalarType = keyof Scalars

/** What a field, an array's item or a map's value may be. */
export type FieldType = ScalarType | Shape | ArrayType | MapType

/** The TypeScript type of the instances of a shape, or of any other field type. */
export type Infer<Type extends FieldType> =
  Type extends ScalarType ? Scalars[Type]
    : Type extends { readonly kind: 'shape', readonly [instance]: infer Instance } ? Known<Instance>
    : Type extends { readonly kind: 'array', readonly [instance]: infer Item } ? Loose<Item>[]
    : Type extends { readonly kind: 'map', readonly [instance]: infer Item } ? Record<string, Loose<Item>>
    : never

export interface FieldOptions {
  /** The output name. Default: the field's name. */
  readonly as?: string | undefined
  /** The views that show the field. Default: `'*'`, all of them. With `'-'` it is never written. */
  readonly views?: Views | undefined
  /** An optional field is left out where another would get its zero value. Default: `false`. */
  readonly optional?: boolean | undefined
}

/** What `update` takes. Whatever is left out stays as it is. */
export interface FieldChanges extends FieldOptions {
  readonly type?: FieldType | undefined
}

/** One field of a shape, with the defaults filled in. It is frozen. */
export interface ShapeField {
  readonly name: string
  readonly type: FieldType
  readonly as: string
  readonly views: Views
  readonly optional: boolean
}

/** What `toJSONSchema` returns: plain data, valid from draft 7 to 2020-12. */
export type JSONSchema = Record<string, unknown>

/** What `create` takes: any part of an instance, at any depth. */
export type PartialInstance<Instance> =
  Instance extends Date ? Instance
    : Instance extends readonly (infer Item)[] ? readonly PartialInstance<Item>[]
    : Instance extends object ? { readonly [Name in keyof Instance]?: PartialInstance<Instance[Name]> }
    : Instance

/** Carries a type argument for `Infer`. It does not exist at run time. */
declare const instance: unique symbol

// Only `any` lets a bare `Shape` take every shape. `Known` and `Loose` keep it out of results.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Unspecified = any

/**
 * A record, described at run time. It is frozen: each method returns a new shape.
 * One that came from a recursive schema or a cyclic sample holds itself, at some depth.
 * A bare `Shape` takes any shape, so start one that is built in a loop as `let fields: Shape = shape()`.
 */
export interface Shape<Instance = Unspecified> {
  readonly [instance]: Instance
  readonly kind: 'shape'
  /** In the order added. An instance lists integer-like keys such as `'404'` first, as any object does. */
  readonly fields: readonly ShapeField[]
  has (name: string): boolean
  /** `undefined` when the shape has no such field. */
  field (name: string): ShapeField | undefined
  /** Adds a field at the end. Throws when its name, or its output name, is taken. */
  add<Name extends string, Type extends FieldType, const Options extends FieldOptions = Empty>(
    name: Name, type: Type, options?: Exactly<Options, FieldOptions>
  ): Shape<With<Instance, Name, Infer<Type>, OptionalIn<Options, false>>>
  /** Throws when the shape has no such field. */
  remove<Name extends NameIn<Instance>>(name: Name): Shape<Without<Instance, Name>>
  /** Changes a field in its place. Throws when the shape has no such field. */
  update<Name extends NameIn<Instance>, const Changes extends FieldChanges>(
    name: Name, changes: Exactly<Changes, FieldChanges>
  ): Shape<Updated<Instance, Name, Changes>>
  /**
   * These fields, then the new ones of each shape. A shared field is optional only if it is so in all.
   * A default `as` or `views` gives way to an explicit one.
   * Throws when one name has two types, two explicit output names or two explicit lists of views.
   */
  merge<Others extends readonly Shape[]>(...shapes: Others): Shape<Merged<Instance, Others>>
  /**
   * A fresh instance: a copy of `values`, which go by field name, with zero values for the rest.
   * Throws on a wrong type or an unknown field, naming the path.
   *
   * Here and in `parse`, `null` counts as missing, except under `'any'` and `'null'` and among items that a schema
   * made nullable. Class instances under `'any'`, other than dates, are not copied. Nesting ends at 256 levels.
   */
  create (values?: PartialInstance<Known<Instance>>): Known<Instance>
  /**
   * A fresh instance from JSON text, or from an object, with the output names. Extra fields are dropped;
   * a missing or `null` one gets its zero value unless it is optional. A wrong type throws, naming the path.
   */
  parse (json: string | object): Known<Instance>
  /**
   * The JSON that `parse` reads, as a fresh schema from which `shape.fromJSONSchema` restores the whole shape.
   * Its `properties` go by output name, and a field is optional unless it is in `required`. A shape that holds itself
   * is written with `$ref`. Integer-like names out of their natural order are listed under `pino-sieve-fields` too.
   */
  toJSONSchema (): JSONSchema
}

/** What `arrayOf` returns. `create` and `parse` treat each item as a shape treats a field. */
export interface ArrayType<Item = Unspecified> {
  readonly [instance]: Item
  readonly kind: 'array'
  readonly item: FieldType
  create (values?: readonly PartialInstance<Loose<Item>>[]): Loose<Item>[]
  parse (json: string | object): Loose<Item>[]
}

/** What `mapOf` returns: an object with any keys. `create` and `parse` treat each value as a shape treats a field. */
export interface MapType<Item = Unspecified> {
  readonly [instance]: Item
  readonly kind: 'map'
  readonly item: FieldType
  create (values?: Readonly<Record<string, PartialInstance<Loose<Item>>>>): Record<string, Loose<Item>>
  parse (json: string | object): Record<string, Loose<Item>>
}

/** The type of `shape`. */
export interface ShapeFactory {
  /** A shape with no fields. */
  (): Shape<Empty>
  /**
   * A shape with the fields and types that `sample` has as JSON. It keeps none of its values. A schema is no sample, and throws.
   *
   * - Any number is a `'number'`. `null`, a bigint and binary data are `'any'`, and `undefined` an optional `'any'`.
   * - An empty array, or one of mixed scalars, is `arrayOf('any')`. A Set is an `arrayOf`, and a Map a `mapOf`.
   * - The objects of an array give one shape, in which a field that some lack is optional. Its other items are ignored.
   * - A cycle gives a shape that holds itself, through an optional field, an array or a map.
   */
  <Sample extends object>(sample: Sample): Shape<IsAny<Sample> extends true ? Unspecified : Sampled<Sample>>
  /**
   * Restores a stored shape, or reads an object's schema from Fastify, TypeBox or `z.toJSONSchema`.
   * Throws on what no shape can express, naming the place. `Instance` is taken on trust.
   *
   * - Fastify's short form, which is just the properties, and its `content` form are read too.
   * - `enum` and `const` give the type of their values, `date-time` and TypeBox's `Date` a `'date'`, and `allOf` the
   *   fields of all members. An enum of keys gives fields; key patterns are not kept.
   * - `anyOf`, `oneOf`, and `then` with `else` give the one type that covers their members.
   * - A tuple is an array of the type that covers its positions. If it allows any further items it is `arrayOf('any')`,
   *   unless a position lists fields; then those items are held to the fields too.
   * - A schema that allows no value, key or item gives no field, a shape with no fields, or `arrayOf('null')`.
   * - `$ref` is followed by pointer, `$id` or anchor.
   */
  fromJSONSchema<Instance = Unspecified>(schema: object): Shape<Instance>
}

/** Checked access to a value of unknown type. A wrong type throws, naming the path and never the value. */
export interface Reader {
  /** Whether the value is an object with that field. It never throws on data. */
  has (name: string): boolean
  /** The names of an object's fields, in its order. */
  fields (): string[]
  /** An object's field. A missing one has the `value()` of `undefined`, and throws when it is read as a type. */
  get (name: string): Reader
  string (): string
  /** A finite number. */
  number (): number
  /** A safe integer. */
  integer (): number
  boolean (): boolean
  /** A fresh Date, from a Date or ISO 8601 text. */
  date (): Date
  /** The value itself, unchecked. */
  value (): unknown
  /** A reader for each item of an array. */
  items (): Reader[]
  /** The name and a reader for each field of an object. */
  entries (): [string, Reader][]
  /** A fresh instance, made as `parse` makes one from an object. */
  into<Type extends FieldType>(type: Type): Infer<Type>
}

type Empty = Record<never, never>
type IsAny<Type> = boolean extends (Type extends never ? true : false) ? true : false
type Known<Instance> = IsAny<Instance> extends true ? Record<string, unknown> : Instance
type Loose<Item> = IsAny<Item> extends true ? unknown : Item
type Flat<Type> = { [Name in keyof Type]: Type[Name] } & {}
type NameIn<Instance> = keyof Instance & string

/** An inferred type argument is not checked for misspelt options unless they are ruled out by hand. */
type Exactly<Given, Allowed> = Given & Record<Exclude<keyof Given, keyof Allowed>, never>

/** The result stays open when the shape, or the name, is only known at run time. */
type IfKnown<Instance, Name, Result> = IsAny<Instance> extends true ? Unspecified : string extends Name ? Unspecified : Result

type OptionalIn<Options, Otherwise> = 'optional' extends keyof Options
  ? true extends Options['optional'] ? true : undefined extends Options['optional'] ? Otherwise : false
  : Otherwise

type With<Instance, Name extends string, Value, Optional> =
  IfKnown<Instance, Name, Flat<Instance & (Optional extends true ? { [Key in Name]?: Value } : { [Key in Name]: Value })>>

type Without<Instance, Name extends string> = IfKnown<Instance, Name, Flat<Omit<Instance, Name>>>

type Updated<Instance, Name extends NameIn<Instance>, Changes> = With<
  Without<Instance, Name>,
  Name,
  Changes extends { type: infer Type extends FieldType } ? Infer<Type> : Required<Instance>[Name],
  OptionalIn<Changes, Empty extends Pick<Instance, Name> ? true : false>
>

type Merged<Instance, Others> = Others extends readonly []
  ? Instance
  : Others extends readonly [{ readonly [instance]: infer Next }, ...infer Rest]
    ? Merged<IsAny<Instance | Next> extends true ? Unspecified : Flat<Instance & Next>, Rest>
    : Unspecified

type Unwritten = symbol | ((...parameters: never[]) => unknown)

type Sampled<Value> = unknown extends Value
  ? unknown
  : [NonNullable<Value>] extends [never] ? unknown : SampledValue<NonNullable<Value>>

type SampledValue<Value> =
  Value extends string ? string
    : Value extends number ? number
    : Value extends boolean ? boolean
    : Value extends Date ? Date
    : Value extends bigint | ArrayBufferView ? unknown
    : Value extends { toJSON (): infer Written } ? Sampled<Written>
    : Value extends readonly (infer Item)[] | ReadonlySet<infer Item> ? Sampled<Item>[]
    : Value extends ReadonlyMap<unknown, infer Item> ? Record<string, Sampled<Item>>
    : { -readonly [Name in keyof Value as WrittenName<Name, Value[Name]>]: Sampled<Value[Name]> }

type WrittenName<Name, Value> = Name extends symbol ? never : IsAny<Value> extends true ? Name : [Value] extends [Unwritten] ? never : Name
