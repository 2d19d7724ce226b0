import { entities } from '../../entities/index.ts';

/** What MikroORM is told on either database. */
export const ormOptions = {
  entities,
  // The ORM's plain BEGIN takes no locks, so each database begins its transactions itself.
  disableTransactions: true,
  // No relation has an inverse side to keep in step, and the accessors for that make entities slow to build.
  propagationOnPrototype: false,
  // The ORM's own log lines would quote statements.
  logger: (): void => {},
};
