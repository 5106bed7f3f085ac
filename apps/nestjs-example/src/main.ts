import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module.js';

const app = await NestFactory.create(AppModule);
app.setGlobalPrefix('api').enableShutdownHooks();
await app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1');

const base = `${await app.getUrl()}/api`;
console.log(`REST      ${base}/todos\nMCP       ${base}/mcp\nA2A       ${base}/a2a\nExplorer  ${base}/explorer`);
