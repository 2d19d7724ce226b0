// Loaded into a server, so that it writes no events. The product has no setting for that.
import { EventLog } from '../../dist/server/store/event-log.js';

EventLog.prototype.addTodos = async () => new Map();
