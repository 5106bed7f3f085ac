

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE SCHEMA apcore_queue;

CREATE TYPE apcore_queue.job_state AS ENUM (
    'created',
    'retry',
    'active',
    'completed',
    'cancelled',
    'failed'
);

CREATE FUNCTION apcore_queue.create_queue(queue_name text, options json) RETURNS void
    LANGUAGE plpgsql
    AS $_$
    DECLARE
      table_name varchar := 'j' || encode(sha224(queue_name::bytea), 'hex');
      queue_created_on timestamptz;
    BEGIN

      WITH q as (
      INSERT INTO apcore_queue.queue (
        name,
        policy,
        retry_limit,
        retry_delay,
        retry_backoff,
        expire_seconds,
        retention_minutes,
        dead_letter,
        partition_name
      )
      VALUES (
        queue_name,
        options->>'policy',
        (options->>'retryLimit')::int,
        (options->>'retryDelay')::int,
        (options->>'retryBackoff')::bool,
        (options->>'expireInSeconds')::int,
        (options->>'retentionMinutes')::int,
        options->>'deadLetter',
        table_name
      )
      ON CONFLICT DO NOTHING
      RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;

      IF queue_created_on IS NULL THEN
        RETURN;
      END IF;

      EXECUTE format('CREATE TABLE apcore_queue.%I (LIKE apcore_queue.job INCLUDING DEFAULTS)', table_name);

      EXECUTE format('ALTER TABLE apcore_queue.%1$I ADD PRIMARY KEY (name, id)', table_name);
      EXECUTE format('ALTER TABLE apcore_queue.%1$I ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES apcore_queue.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED', table_name);
      EXECUTE format('ALTER TABLE apcore_queue.%1$I ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES apcore_queue.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i1 ON apcore_queue.%1$I (name, COALESCE(singleton_key, '''')) WHERE state = ''created'' AND policy = ''short''', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i2 ON apcore_queue.%1$I (name, COALESCE(singleton_key, '''')) WHERE state = ''active'' AND policy = ''singleton''', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i3 ON apcore_queue.%1$I (name, state, COALESCE(singleton_key, '''')) WHERE state <= ''active'' AND policy = ''stately''', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i4 ON apcore_queue.%1$I (name, singleton_on, COALESCE(singleton_key, '''')) WHERE state <> ''cancelled'' AND singleton_on IS NOT NULL', table_name);
      EXECUTE format('CREATE INDEX %1$s_i5 ON apcore_queue.%1$I (name, start_after) INCLUDE (priority, created_on, id) WHERE state < ''active''', table_name);

      EXECUTE format('ALTER TABLE apcore_queue.%I ADD CONSTRAINT cjc CHECK (name=%L)', table_name, queue_name);
      EXECUTE format('ALTER TABLE apcore_queue.job ATTACH PARTITION apcore_queue.%I FOR VALUES IN (%L)', table_name, queue_name);
    END;
    $_$;

CREATE FUNCTION apcore_queue.delete_queue(queue_name text) RETURNS void
    LANGUAGE plpgsql
    AS $$
    DECLARE
      table_name varchar;
    BEGIN
      WITH deleted as (
        DELETE FROM apcore_queue.queue
        WHERE name = queue_name
        RETURNING partition_name
      )
      SELECT partition_name from deleted INTO table_name;

      EXECUTE format('DROP TABLE IF EXISTS apcore_queue.%I', table_name);
    END;
    $$;

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE apcore_queue.archive (
    id uuid NOT NULL,
    name text NOT NULL,
    priority integer NOT NULL,
    data jsonb,
    state apcore_queue.job_state NOT NULL,
    retry_limit integer NOT NULL,
    retry_count integer NOT NULL,
    retry_delay integer NOT NULL,
    retry_backoff boolean NOT NULL,
    start_after timestamp with time zone NOT NULL,
    started_on timestamp with time zone,
    singleton_key text,
    singleton_on timestamp without time zone,
    expire_in interval NOT NULL,
    created_on timestamp with time zone NOT NULL,
    completed_on timestamp with time zone,
    keep_until timestamp with time zone NOT NULL,
    output jsonb,
    dead_letter text,
    policy text,
    archived_on timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE apcore_queue.job (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    priority integer DEFAULT 0 NOT NULL,
    data jsonb,
    state apcore_queue.job_state DEFAULT 'created'::apcore_queue.job_state NOT NULL,
    retry_limit integer DEFAULT 2 NOT NULL,
    retry_count integer DEFAULT 0 NOT NULL,
    retry_delay integer DEFAULT 0 NOT NULL,
    retry_backoff boolean DEFAULT false NOT NULL,
    start_after timestamp with time zone DEFAULT now() NOT NULL,
    started_on timestamp with time zone,
    singleton_key text,
    singleton_on timestamp without time zone,
    expire_in interval DEFAULT '00:15:00'::interval NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    completed_on timestamp with time zone,
    keep_until timestamp with time zone DEFAULT (now() + '14 days'::interval) NOT NULL,
    output jsonb,
    dead_letter text,
    policy text
)
PARTITION BY LIST (name);

CREATE TABLE apcore_queue.j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18 (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    priority integer DEFAULT 0 NOT NULL,
    data jsonb,
    state apcore_queue.job_state DEFAULT 'created'::apcore_queue.job_state NOT NULL,
    retry_limit integer DEFAULT 2 NOT NULL,
    retry_count integer DEFAULT 0 NOT NULL,
    retry_delay integer DEFAULT 0 NOT NULL,
    retry_backoff boolean DEFAULT false NOT NULL,
    start_after timestamp with time zone DEFAULT now() NOT NULL,
    started_on timestamp with time zone,
    singleton_key text,
    singleton_on timestamp without time zone,
    expire_in interval DEFAULT '00:15:00'::interval NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    completed_on timestamp with time zone,
    keep_until timestamp with time zone DEFAULT (now() + '14 days'::interval) NOT NULL,
    output jsonb,
    dead_letter text,
    policy text,
    CONSTRAINT cjc CHECK ((name = 'tasks'::text))
);

CREATE TABLE apcore_queue.queue (
    name text NOT NULL,
    policy text,
    retry_limit integer,
    retry_delay integer,
    retry_backoff boolean,
    expire_seconds integer,
    retention_minutes integer,
    dead_letter text,
    partition_name text,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE apcore_queue.schedule (
    name text NOT NULL,
    cron text NOT NULL,
    timezone text,
    data jsonb,
    options jsonb,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE apcore_queue.subscription (
    event text NOT NULL,
    name text NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE apcore_queue.version (
    version integer NOT NULL,
    maintained_on timestamp with time zone,
    cron_on timestamp with time zone,
    monitored_on timestamp with time zone
);

CREATE TABLE public.apcore_approvals (
    n bigint NOT NULL,
    id text NOT NULL,
    fingerprint text NOT NULL,
    module_id text NOT NULL,
    status text NOT NULL,
    created_at bigint NOT NULL,
    expires_at bigint NOT NULL,
    decided_by text,
    decided_at bigint,
    decision_reason text,
    body text NOT NULL
);

CREATE SEQUENCE public.apcore_approvals_n_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.apcore_approvals_n_seq OWNED BY public.apcore_approvals.n;

CREATE TABLE public.apcore_audit (
    seq bigint NOT NULL,
    kind text NOT NULL,
    refers bigint,
    at bigint NOT NULL,
    call_id text,
    trace_id text,
    identity_id text,
    identity text,
    surface text,
    module_id text,
    caller_id text,
    input_hash text,
    acl_rule text,
    approved_by text,
    approval_id text,
    outcome text,
    error_code text,
    duration_us bigint,
    hash text NOT NULL
);

CREATE TABLE public.apcore_audit_chain (
    base_seq bigint NOT NULL,
    base_hash text NOT NULL,
    head_seq bigint NOT NULL,
    head_hash text NOT NULL
);

CREATE TABLE public.apcore_documents (
    collection text NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    version integer NOT NULL,
    owner text,
    grouping_label text,
    state text,
    updated_at bigint NOT NULL,
    expires_at bigint,
    value text NOT NULL
);

CREATE TABLE public.apcore_schema (
    version integer NOT NULL
);

CREATE TABLE public.apcore_tasks (
    n bigint NOT NULL,
    id text NOT NULL,
    revision integer NOT NULL,
    module_id text NOT NULL,
    owner text,
    status text NOT NULL,
    due_at bigint NOT NULL,
    submitted_at bigint NOT NULL,
    completed_at bigint,
    body text NOT NULL
);

CREATE SEQUENCE public.apcore_tasks_n_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.apcore_tasks_n_seq OWNED BY public.apcore_tasks.n;

ALTER TABLE ONLY apcore_queue.job ATTACH PARTITION apcore_queue.j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18 FOR VALUES IN ('tasks');

ALTER TABLE ONLY public.apcore_approvals ALTER COLUMN n SET DEFAULT nextval('public.apcore_approvals_n_seq'::regclass);

ALTER TABLE ONLY public.apcore_tasks ALTER COLUMN n SET DEFAULT nextval('public.apcore_tasks_n_seq'::regclass);

INSERT INTO apcore_queue.j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18 VALUES ('3cb0903f-3f7a-4139-af47-40f789c274a6', 'tasks', 0, '{"id": "edef14a8-1186-42f4-be65-e69a0c1975a8", "revision": 1}', 'created', 2, 0, 0, false, '2026-12-24 17:35:59.895863+00', NULL, NULL, NULL, '00:15:00', '2026-12-24 17:35:59.895863+00', NULL, '2027-01-07 17:35:59.895863+00', NULL, NULL, 'standard');

INSERT INTO apcore_queue.queue VALUES ('tasks', 'standard', NULL, NULL, NULL, NULL, NULL, NULL, 'j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18', '2026-12-24 17:35:57.321367+00', '2026-12-24 17:35:57.321367+00');

INSERT INTO apcore_queue.version VALUES (24, NULL, NULL, NULL);

INSERT INTO public.apcore_approvals VALUES (1, 'apr_f56a20c67a7277c69ee44764', '1ea2e4d7b65a5d06a6bfb5b4f19f81fa5601c7fbee8a1553e98096eb9d54521f', 'order.refund', 'pending', 1798133761304, 2113493761304, NULL, NULL, NULL, '{"handlerId":null,"callerId":null,"requester":{"id":"agent","type":"user","roles":[]},"surface":"cli","arguments":{"amount":10},"preview":[],"reason":"The module requires approval.","traceId":"4bc8a52681d9cc70ef86d4f5cfe16182"}');
INSERT INTO public.apcore_approvals VALUES (2, 'apr_42778521e9b1a7804f17c128', '0193ebaa73e7947feff8faf729ec9263fd6a529734dfad2969bf581e5051baae', 'order.refund', 'approved', 1798133761723, 2113493761723, 'manager', 1798133763119, NULL, '{"handlerId":null,"callerId":null,"requester":{"id":"agent","type":"user","roles":[]},"surface":"cli","arguments":{"amount":20},"preview":[],"reason":"The module requires approval.","traceId":"7e72da20c0cdd31d0f01b8f7d89da043"}');
INSERT INTO public.apcore_approvals VALUES (3, 'apr_cbb27fc12bf706748a129883', 'cc987f85474a5bf0caafb56a5455f27420f7101af0e2cc1aef6130b5abb003af', 'order.refund', 'rejected', 1798133762302, 2113493762302, 'manager', 1798133763645, 'Too much', '{"handlerId":null,"callerId":null,"requester":{"id":"agent","type":"user","roles":[]},"surface":"cli","arguments":{"amount":30},"preview":[],"reason":"The module requires approval.","traceId":"f8397bcc06848e208ac6c1c3e14d2cd5"}');

INSERT INTO public.apcore_audit VALUES (1, 'call', NULL, 1798133757446, '53e264c6915757d2d6057b8c', '13cfc0c3063e52aa1a5bb03495dbcdcd', 'agent', '{"id":"agent","type":"user","roles":[]}', 'cli', 'math.add', NULL, '43258cff783fe7036d8a43033f830adfc60ec037382473548ac742b888292777', '{"index":null,"description":null}', NULL, NULL, 'success', NULL, 1093, '7cf2c3116ec1f6aa52c5c687e3c3b7ba7ab68bc84482c0a02070160ad19f418b');
INSERT INTO public.apcore_audit VALUES (2, 'call', NULL, 1798133758820, '67828b5630f502ce92cfd55f', '2eaef769ea7dc2be3bd6cdbc59394a2e', NULL, NULL, 'a2a', 'math.add', NULL, '206f7b5543e6f2ef39bf334988fd7097b725caeed16588cd9d785480f2f0f8f6', '{"index":null,"description":null}', NULL, NULL, 'success', NULL, 5921, 'a957f94e9b13305bec4316c103ae2db3ccbad7925c4d3bcc8e36121663e475dd');
INSERT INTO public.apcore_audit VALUES (3, 'call', NULL, 1798133760242, 'c06af7e1b9e8c26d7b44f0b8', '4b32dcfba2a31b72b0aefc368a4424a5', 'agent', '{"id":"agent","type":"user","roles":[]}', 'cli', 'math.add', NULL, '48ffff4a50d2090e4f8c403c3c1fa17725f2ba691792d476035ea96bea3a9fbc', '{"index":null,"description":null}', NULL, NULL, 'invalid', 'SCHEMA_VALIDATION_ERROR', 3507, 'cb70a938402d5f9be06271c42d1e65bba84d0876168c333cd2f05cedc30ce890');
INSERT INTO public.apcore_audit VALUES (4, 'call', NULL, 1798133760552, '9adb35ff6b124d7e98e3a0ed', '39d7a73e91ece6d8d837abe0fe030fdf', 'agent', '{"id":"agent","type":"user","roles":["guest"]}', 'cli', 'order.refund', NULL, 'c2b11e657e12fd177359627ca89412018e2274d0873cfbfcf1fc50f685582e9e', '{"index":0,"description":null}', NULL, NULL, 'denied', 'ACL_DENIED', 2193, '70ac57193dcfedffd39cb687421994441c83989c451e463051074e09b8103297');
INSERT INTO public.apcore_audit VALUES (5, 'begin', NULL, 1798133760914, '90b5ec63244855d13081ba40', '2bc1cbf0892f8fa390ffbf9d69b3bf88', 'agent', '{"id":"agent","type":"user","roles":[]}', 'cli', 'order.refund', NULL, '7e84cbf0f7a7c92c037058665d66152f8eb8580ab2534e52c877bccceb9cc7bf', '{"index":null,"description":null}', 'agent', NULL, NULL, NULL, NULL, '3f630e55f633b078c7da5c9d247cae0c720565957c1f71d5f3b3e2c658d1a15d');
INSERT INTO public.apcore_audit VALUES (6, 'end', 5, 1798133760941, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'success', NULL, 27339, '8005a197c05bcd3a1a7cc2307d5b690290c31a7bce3a93d5f49b588efac6e231');
INSERT INTO public.apcore_audit VALUES (7, 'call', NULL, 1798133761283, 'd096c7370975573d2dd56395', '4bc8a52681d9cc70ef86d4f5cfe16182', 'agent', '{"id":"agent","type":"user","roles":[]}', 'cli', 'order.refund', NULL, 'a8b88b82fe90a16048eb8851fe382405395cd395dafaa7ca9be90ec00f82a72b', '{"index":null,"description":null}', NULL, 'apr_f56a20c67a7277c69ee44764', 'held', 'APPROVAL_PENDING', 26114, 'b26be9cd1713c4c67f53c9e8dd28dff783be1625181fc4dc98cef3ec65fac952');
INSERT INTO public.apcore_audit VALUES (8, 'call', NULL, 1798133761678, '9c80f1f54e9d936c6eb83915', '7e72da20c0cdd31d0f01b8f7d89da043', 'agent', '{"id":"agent","type":"user","roles":[]}', 'cli', 'order.refund', NULL, 'ddccc0f8c09563212aae6802bc6f095158e222bf5564d12ad36947b5d13936b0', '{"index":null,"description":null}', NULL, 'apr_42778521e9b1a7804f17c128', 'held', 'APPROVAL_PENDING', 57820, 'ea9a3710245b1755b8def8a1ae9d2e7dac2212d770c841a59e273f6b93e1c527');
INSERT INTO public.apcore_audit VALUES (9, 'call', NULL, 1798133762262, '025d709c4020c9dc14c10478', 'f8397bcc06848e208ac6c1c3e14d2cd5', 'agent', '{"id":"agent","type":"user","roles":[]}', 'cli', 'order.refund', NULL, '97ef99d80ae5b14a5eed5157adde3480d3c51fbbd2cc3b80d26e98d9b063b7ab', '{"index":null,"description":null}', NULL, 'apr_cbb27fc12bf706748a129883', 'held', 'APPROVAL_PENDING', 60659, '0a69be8d9da13f7a4895a588c20de91437f4aa49f04f8748783030cc1f15adda');

INSERT INTO public.apcore_audit_chain VALUES (0, '0000000000000000000000000000000000000000000000000000000000000000', 9, '0a69be8d9da13f7a4895a588c20de91437f4aa49f04f8748783030cc1f15adda');

INSERT INTO public.apcore_documents VALUES ('a2a.tasks', 'e97309a9-d45c-4b70-a176-9344ebb9a1e6', 1, NULL, 'd3b71880-e470-4a88-bca0-dc888a6660b0', 'completed', 1798133759218, 2113493758828, '{"format":1,"id":"e97309a9-d45c-4b70-a176-9344ebb9a1e6","context_id":"d3b71880-e470-4a88-bca0-dc888a6660b0","state":"completed","step":2,"timestamp":"2026-12-24T17:35:58.828Z","history":[{"id":"m1","role":"user","data":{"a":2,"b":3},"metadata":{"skillId":"math.add"}}],"webhooks":[],"skill_id":"math.add","output":{"sum":5}}');

INSERT INTO public.apcore_schema VALUES (1);

INSERT INTO public.apcore_tasks VALUES (1, 'df97eddc-fa53-43bb-b84b-4ae92f9268ed', 4, 'math.add', 'user:agent', 'completed', 1798133787434, 1798133756311, 1798133757454, '{"traceId":"13cfc0c3063e52aa1a5bb03495dbcdcd","call":null,"retry":{"maxRetries":0,"retryDelayMs":1000,"backoffMultiplier":2,"maxRetryDelayMs":60000},"retryCount":0,"interruptions":0,"approvalId":null,"startedAt":1798133757434,"result":{"sum":3},"error":null}');
INSERT INTO public.apcore_tasks VALUES (2, 'edef14a8-1186-42f4-be65-e69a0c1975a8', 1, 'math.add', 'user:agent', 'pending', 1798133759608, 1798133759608, NULL, '{"traceId":"a7554a4e5dc253a92cadb2c125d3e6c8","call":{"inputs":{"a":3,"b":4},"identity":{"id":"agent","type":"user","roles":[],"attrs":{}},"callChain":[],"data":{},"surface":"cli","token":null,"sensitive":false},"retry":{"maxRetries":0,"retryDelayMs":1000,"backoffMultiplier":2,"maxRetryDelayMs":60000},"retryCount":0,"interruptions":0,"approvalId":null,"startedAt":null,"result":null,"error":null}');

SELECT pg_catalog.setval('public.apcore_approvals_n_seq', 3, true);

SELECT pg_catalog.setval('public.apcore_tasks_n_seq', 2, true);

ALTER TABLE ONLY apcore_queue.archive
    ADD CONSTRAINT archive_pkey PRIMARY KEY (name, id);

ALTER TABLE ONLY apcore_queue.job
    ADD CONSTRAINT job_pkey PRIMARY KEY (name, id);

ALTER TABLE ONLY apcore_queue.j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18
    ADD CONSTRAINT j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18_pkey PRIMARY KEY (name, id);

ALTER TABLE ONLY apcore_queue.queue
    ADD CONSTRAINT queue_pkey PRIMARY KEY (name);

ALTER TABLE ONLY apcore_queue.schedule
    ADD CONSTRAINT schedule_pkey PRIMARY KEY (name);

ALTER TABLE ONLY apcore_queue.subscription
    ADD CONSTRAINT subscription_pkey PRIMARY KEY (event, name);

ALTER TABLE ONLY apcore_queue.version
    ADD CONSTRAINT version_pkey PRIMARY KEY (version);

ALTER TABLE ONLY public.apcore_approvals
    ADD CONSTRAINT apcore_approvals_id_key UNIQUE (id);

ALTER TABLE ONLY public.apcore_approvals
    ADD CONSTRAINT apcore_approvals_pkey PRIMARY KEY (n);

ALTER TABLE ONLY public.apcore_audit
    ADD CONSTRAINT apcore_audit_pkey PRIMARY KEY (seq);

ALTER TABLE ONLY public.apcore_documents
    ADD CONSTRAINT apcore_documents_pkey PRIMARY KEY (collection, key);

ALTER TABLE ONLY public.apcore_tasks
    ADD CONSTRAINT apcore_tasks_id_key UNIQUE (id);

ALTER TABLE ONLY public.apcore_tasks
    ADD CONSTRAINT apcore_tasks_pkey PRIMARY KEY (n);

CREATE INDEX archive_i1 ON apcore_queue.archive USING btree (archived_on);

CREATE UNIQUE INDEX j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18_i1 ON apcore_queue.j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18 USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state = 'created'::apcore_queue.job_state) AND (policy = 'short'::text));

CREATE UNIQUE INDEX j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18_i2 ON apcore_queue.j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18 USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state = 'active'::apcore_queue.job_state) AND (policy = 'singleton'::text));

CREATE UNIQUE INDEX j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18_i3 ON apcore_queue.j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18 USING btree (name, state, COALESCE(singleton_key, ''::text)) WHERE ((state <= 'active'::apcore_queue.job_state) AND (policy = 'stately'::text));

CREATE UNIQUE INDEX j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18_i4 ON apcore_queue.j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18 USING btree (name, singleton_on, COALESCE(singleton_key, ''::text)) WHERE ((state <> 'cancelled'::apcore_queue.job_state) AND (singleton_on IS NOT NULL));

CREATE INDEX j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18_i5 ON apcore_queue.j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18 USING btree (name, start_after) INCLUDE (priority, created_on, id) WHERE (state < 'active'::apcore_queue.job_state);

CREATE INDEX apcore_approvals_fingerprint ON public.apcore_approvals USING btree (fingerprint, expires_at);

CREATE INDEX apcore_approvals_status ON public.apcore_approvals USING btree (status, expires_at);

CREATE INDEX apcore_audit_at ON public.apcore_audit USING btree (at);

CREATE INDEX apcore_audit_refers ON public.apcore_audit USING btree (refers) WHERE (refers IS NOT NULL);

CREATE INDEX apcore_documents_expiry ON public.apcore_documents USING btree (expires_at) WHERE (expires_at IS NOT NULL);

CREATE INDEX apcore_documents_owner ON public.apcore_documents USING btree (collection, owner, updated_at);

CREATE INDEX apcore_tasks_due ON public.apcore_tasks USING btree (status, due_at);

CREATE INDEX apcore_tasks_owner ON public.apcore_tasks USING btree (owner, submitted_at);

ALTER INDEX apcore_queue.job_pkey ATTACH PARTITION apcore_queue.j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18_pkey;

ALTER TABLE ONLY apcore_queue.j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18
    ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES apcore_queue.queue(name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED;

ALTER TABLE ONLY apcore_queue.j10868865d683ecabe63b55b969f2d0c9ae6be2c3cafe95fada922a18
    ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES apcore_queue.queue(name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED;

ALTER TABLE ONLY apcore_queue.queue
    ADD CONSTRAINT queue_dead_letter_fkey FOREIGN KEY (dead_letter) REFERENCES apcore_queue.queue(name);

ALTER TABLE ONLY apcore_queue.schedule
    ADD CONSTRAINT schedule_name_fkey FOREIGN KEY (name) REFERENCES apcore_queue.queue(name) ON DELETE CASCADE;

ALTER TABLE ONLY apcore_queue.subscription
    ADD CONSTRAINT subscription_name_fkey FOREIGN KEY (name) REFERENCES apcore_queue.queue(name) ON DELETE CASCADE;

