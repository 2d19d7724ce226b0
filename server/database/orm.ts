import { List } from '../../entities/list.ts';
import { Membership } from '../../entities/membership.ts';
import { Pokemon } from '../../entities/pokemon.ts';
import { Todo } from '../../entities/todo.ts';
import { Token } from '../../entities/token.ts';
import { User } from '../../entities/user.ts';

/** What MikroORM is told on either database. */
export const ormOptions = {
  entities: [User, List, Membership, Todo, Token, Pokemon],
  // The ORM's plain BEGIN takes no locks, so each database begins its transactions itself.
  disableTransactions: true,
  // No entity has a relation to keep in step, and the accessors for that make each slow to build.
  propagationOnPrototype: false,
  // The ORM's own log lines would quote statements.
  logger: (): void => {},
};
