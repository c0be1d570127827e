/** pino's own formatter of messages, which comes with no types. */
declare module 'quick-format-unescaped' {
  export default function format (template: string, values: readonly unknown[], options?: { stringify: (value: unknown) => string }): string
}
