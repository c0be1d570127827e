import Ajv from 'ajv'
import { MinLength, validateSync } from 'class-validator'
import { buildSchema, graphql } from 'graphql'
import Joi from 'joi'
import mongoose from 'mongoose'
import * as valibot from 'valibot'
import * as yup from 'yup'
import { z } from 'zod'

const email = 'ada@example.com'
/** No password of the suite matches it. */
const STRONG = /^(?=.*~).{24,}$/

async function mongooseCases (cases) {
  const User = mongoose.model('User', new mongoose.Schema({
    email: String,
    role: { type: String, enum: ['admin', 'member'] },
    password: { type: String, minlength: 24 },
    pin: Number,
    smtp: { password: { type: String, validate: (value) => STRONG.test(value) } }
  }))
  for (const kind of ['short', 'lower', 'quotes']) {
    await cases.error(`Mongoose: a password too short (${kind})`, ['is shorter than the minimum allowed length', '"path":"password"'], (secret) =>
      new User({ email, password: secret.password(kind) }).validate())
  }
  await cases.error('Mongoose: a custom validator', ['Validator failed for path `smtp.password`'], (secret) =>
    new User({ smtp: { password: secret.password() } }).validate())
  await cases.error('Mongoose: a failed cast', ['Cast to Number failed', 'at path "pin"'], (secret) => new User({ pin: secret.word() }).validate())
  await cases.error('Mongoose: a list for a password', ['Cast to string failed'], (secret) => new User({ password: [secret.word()] }).validate())
  await cases.error('Mongoose: two fields, one secret', ['`wizard` is not a valid enum value'], (secret) =>
    new User({ role: 'wizard', password: secret.password() }).validate())
  await cases.object('Mongoose: a document', [email], (secret) => ({ user: new User({ email, password: secret.bcrypt() }) }))
  await cases.error('Mongoose: a refused role', ['`wizard`'], () => new User({ role: 'wizard' }).validate())
}

async function joiCases (cases) {
  const schema = Joi.object({ email: Joi.string().email(), password: Joi.string().pattern(STRONG) })
  for (const kind of ['short', 'lower', 'quotes']) {
    await cases.error(`Joi: a pattern (${kind})`, ['fails to match the required pattern', 'string.pattern.base', email], (secret) =>
      schema.validateAsync({ email, password: secret.password(kind) }))
  }
  await cases.error('Joi: a nested password', ['length must be at least 24 characters long', 'string.min'], (secret) =>
    Joi.object({ users: Joi.array().items({ password: Joi.string().min(24) }) }).validateAsync({ users: [{ password: secret.password() }] }))
  await cases.object('Joi: the details alone', ['any.only'], (secret) => {
    const form = Joi.object({ password: Joi.string(), confirmPassword: Joi.valid(Joi.ref('password')) })
    return { details: form.validate({ password: secret.password(), confirmPassword: secret.password() }).error.details }
  })
  await cases.error('Joi: an annotated input', ['must be a valid email'], (secret) =>
    Joi.assert({ email: 'nobody', password: secret.password() }, schema))
  await cases.error('Joi: a missing password', ['"password" is required'], () => schema.validateAsync({ email }, { presence: 'required' }))
  await cases.error('Joi: a refused address', ['nobody'], () => schema.validateAsync({ email: 'nobody' }))
}

async function yupCases (cases) {
  const schema = yup.object({ email: yup.string().email(), password: yup.string().min(24), pin: yup.number() })
  for (const kind of ['short', 'lower']) {
    await cases.error(`Yup: a password too short (${kind})`, ['password must be at least 24 characters', email], (secret) =>
      schema.validate({ email, password: secret.password(kind) }))
  }
  await cases.error('Yup: every error', ['email must be a valid email', 'nobody', 'password must be at least 24 characters'], (secret) =>
    schema.validate({ email: 'nobody', password: secret.password() }, { abortEarly: false }))
  await cases.error('Yup: a failed cast', ['pin must be a `number` type'], (secret) => schema.validate({ pin: secret.word() }))
  await cases.error('Yup: a refused address', ['nobody'], () => schema.validate({ email: 'nobody' }))
}

async function zodCases (cases) {
  const schema = z.object({ email: z.email(), password: z.string().min(24) })
  const options = { reportInput: true }
  for (const kind of ['short', 'lower', 'quotes']) {
    await cases.error(`Zod: a password too short (${kind})`, ['too_small', 'expected string to have >=24 characters'], (secret) =>
      schema.parse({ email, password: secret.password(kind) }, options))
  }
  await cases.object('Zod: the issues alone', ['invalid_format', 'nobody', 'too_small'], (secret) =>
    ({ issues: schema.safeParse({ email: 'nobody', password: secret.password() }, options).error.issues }))
  await cases.error('Zod: an environment', ['PAYMENT_API_KEY', 'must start with'], (secret) =>
    z.object({ PAYMENT_API_KEY: z.string().startsWith('pay_') }).parse({ PAYMENT_API_KEY: secret.token() }, options))
  await cases.object('Zod: messages by field', ['Too small'], () =>
    ({ errors: z.flattenError(schema.safeParse({ email, password: '' }).error) }))
  await cases.error('Zod: a missing password', ['expected string, received undefined'], () => schema.parse({ email }))
}

async function ajvCases (cases) {
  const properties = { age: { type: 'integer' }, password: { type: 'string', minLength: 24 } }
  const errorsOf = (data, options) => {
    const validate = new Ajv({ allErrors: true, ...options }).compile({ type: 'object', properties, required: ['email'] })
    validate(data)
    return validate.errors
  }
  for (const kind of ['short', 'lower']) {
    await cases.object(`Ajv: verbose errors (${kind})`, ['must NOT have fewer than 24 characters', '"instancePath":"/password"'], (secret) =>
      ({ errors: errorsOf({ email, password: secret.password(kind) }, { verbose: true }) }))
  }
  await cases.error('Ajv: an asynchronous schema', ['minLength', 'twelve'], (secret) =>
    new Ajv({ verbose: true, allErrors: true }).compile({ $async: true, type: 'object', properties })({ age: 'twelve', password: secret.password() }))
  await cases.object('Ajv: plain errors', ['#/properties/password/minLength'], () => ({ errors: errorsOf({ password: '' }) }))
}

async function graphqlCases (cases) {
  const schema = buildSchema(`
    input Account { email: String!, password: String! }
    type Query { signUp(input: Account!): ID, logIn(password: String!): ID, orders(first: Int): ID }`)
  const run = (source, variableValues) => graphql({ schema, source, variableValues })
  const fail = async (...request) => { throw (await run(...request)).errors[0] }
  const signUp = 'query ($input: Account!) { signUp(input: $input) }'
  const logIn = 'query ($password: String!) { logIn(password: $password) }'
  await cases.error('GraphQL: an input that lacks a field', ['Field "email" of required type "String!" was not provided'], (secret) =>
    fail(signUp, { input: { password: secret.password() } }))
  await cases.error('GraphQL: a number for a password', ['String cannot represent a non string value'], (secret) =>
    fail(logIn, { password: Number(secret.oneTimeCode()) }))
  await cases.object('GraphQL: a list for a nested password', ['at "input.password"'], async (secret) =>
    ({ result: await run(signUp, { input: { email, password: [secret.word()] } }) }))
  await cases.error('GraphQL: a password in the document', ['Cannot query field "signIn"'], (secret) =>
    fail(`{ signIn(password: ${JSON.stringify(secret.password())}) }`))
  await cases.object('GraphQL: a request', [logIn], (secret) => ({ query: logIn, variables: { password: secret.password() } }))
  await cases.error('GraphQL: a missing password', ['of required type "String!" was not provided'], () => fail(logIn, {}))
  await cases.error('GraphQL: a word for a number', ['"ten"'], () => fail('query ($first: Int) { orders(first: $first) }', { first: 'ten' }))
}

export default async function (cases) {
  for (const run of [mongooseCases, joiCases, yupCases, zodCases, ajvCases, graphqlCases]) await run(cases)

  class SignUp {}
  MinLength(24)(SignUp.prototype, 'password')
  await cases.object('class-validator: a password too short', ['must be longer than or equal to 24 characters'], (secret) =>
    ({ errors: validateSync(Object.assign(new SignUp(), { email, password: secret.password() }), { validationError: { target: false } }) }))
  await cases.error('Valibot: a pattern', ['Invalid format'], (secret) =>
    valibot.parse(valibot.object({ password: valibot.pipe(valibot.string(), valibot.regex(STRONG)) }), { password: secret.password() }))
}
