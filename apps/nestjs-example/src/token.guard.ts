import {
  type CanActivate,
  createParamDecorator,
  type ExecutionContext,
  Injectable,
  UnauthorizedException,
} from '@nestjs/common';

/** Stands in for a real sign-in, such as Passport's `AuthGuard('jwt')`. */
const USERS = new Map([
  ['Bearer token-1', { id: 'user-1' }],
  ['Bearer token-2', { id: 'user-2' }],
]);

@Injectable()
export class TokenGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const request = context.switchToHttp().getRequest();
    request.user = USERS.get(request.headers.authorization);
    if (!request.user) throw new UnauthorizedException('Send "Authorization: Bearer token-1".');
    return true;
  }
}

export const UserId = createParamDecorator(
  (_, context: ExecutionContext) => context.switchToHttp().getRequest().user.id,
);
