export { blend } from '../physics/forcing';
