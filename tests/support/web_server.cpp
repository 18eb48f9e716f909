#include "tests/support/web_server.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>

#include <arpa/inet.h>
#include <fmt/format.h>
#include <sys/socket.h>
#include <unistd.h>

namespace switchplan::test {

WebServer::WebServer(const std::string& content)
    : WebServer([content](std::size_t /*number*/) { return Answer{content}; }) {}

WebServer::WebServer(std::function<Answer(std::size_t)> answer)
    : answer_(std::move(answer)), socket_(::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
    sockaddr_in place{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    auto* const generic = reinterpret_cast<sockaddr*>(&place);
    socklen_t size = sizeof(place);
    if (::bind(socket_, generic, size) != 0 || ::listen(socket_, 16) != 0 ||
        ::getsockname(socket_, generic, &size) != 0) {
        throw std::runtime_error("cannot listen on the loopback address");
    }
    ::setenv("no_proxy", "127.0.0.1", 1);
    address_ = fmt::format("http://127.0.0.1:{}", ntohs(place.sin_port));
    thread_ = std::jthread([this] { serve(); });
}

WebServer::~WebServer() {
    ::shutdown(socket_, SHUT_RDWR);
    thread_.join();
    ::close(socket_);
}

std::vector<std::string> WebServer::requests() const {
    const std::scoped_lock lock(mutex_);
    return requests_;
}

void WebServer::serve() {
    std::vector<int> kept_open;
    for (int peer = 0; (peer = ::accept4(socket_, nullptr, nullptr, SOCK_CLOEXEC)) >= 0;) {
        std::string request;
        std::array<char, 1024> buffer{};
        for (ssize_t count = 0;
             !request.ends_with("\r\n\r\n") && (count = ::read(peer, buffer.data(), buffer.size())) > 0;) {
            request.append(buffer.data(), static_cast<std::size_t>(count));
        }
        const Answer answer = answer_(requests().size());
        {
            const std::scoped_lock lock(mutex_);
            requests_.push_back(request);
        }
        if (answer.is_withheld) {
            kept_open.push_back(peer);
            continue;
        }
        const std::string text =
            fmt::format("HTTP/1.1 {} Status\r\nContent-Length: {}\r\nConnection: close\r\n{}\r\n{}",
                        answer.status, answer.content.size(), answer.headers, answer.content);
        ::send(peer, text.data(), text.size(), MSG_NOSIGNAL);
        ::close(peer);
    }
    std::ranges::for_each(kept_open, ::close);
}

}  // namespace switchplan::test
